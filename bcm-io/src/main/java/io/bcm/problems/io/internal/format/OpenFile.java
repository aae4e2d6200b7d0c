package io.bcm.problems.io.internal.format;

import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.ReadOptions;
import io.bcm.problems.io.Source;
import io.bcm.problems.io.internal.packing.CountedStream;
import io.bcm.problems.io.internal.packing.Signature;
import io.bcm.problems.io.internal.packing.UnpackedStream;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.table.TableSample;
import io.bcm.problems.io.internal.text.Encodings;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Messages;
import io.bcm.problems.io.internal.text.Preview;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A file being read: its first megabyte is held for detection, and the rest is streamed. */
public final class OpenFile implements Source, Messages {
  private static final int HEAD_BYTES = 1 << 20;
  private static final int SHOWN_CANDIDATES = 12;
  private static final List<String> PACKED_ENDINGS = List.of(".gz", ".xz", ".bz2", ".zst", ".zstd");

  private final String name;

  /** The name whose extension counts: in an archive, the member's. */
  private final String ownName;

  private final ReadOptions options;
  private final CountedStream outermost;
  private final Remarks remarks;
  private final byte[] head;
  private final InputStream rest;
  private final Charset charset;
  private final Optional<Signature> signature;
  private @Nullable Preview preview;
  private @Nullable TableSample sample;
  private @Nullable Lines lines;
  private String readAs = "";
  private Class<?> wanted = Object.class;

  public OpenFile(InputStream in, String name, ReadOptions options) throws IOException {
    this(new CountedStream(in), name, options);
  }

  private OpenFile(CountedStream in, String name, ReadOptions options) throws IOException {
    this(in, name, name, options, in, new Remarks());
  }

  private OpenFile(
      InputStream in,
      String name,
      String ownName,
      ReadOptions options,
      CountedStream outermost,
      Remarks remarks)
      throws IOException {
    this.name = name;
    this.ownName = ownName;
    this.options = options;
    this.outermost = outermost;
    this.remarks = remarks;
    rest = in;
    head = rest.readNBytes(HEAD_BYTES);
    charset = Encodings.detect(head, options.encoding());
    signature = Signature.of(head);
  }

  /** Returns a file that is inside this one, under a name of its own if it has one. */
  public OpenFile inner(InputStream in, Optional<String> member) throws IOException {
    return member.isPresent()
        ? new OpenFile(
            in, name + ", " + Lines.quote(member.get()), member.get(), options, outermost, remarks)
        : new OpenFile(in, name, ownName, options, outermost, remarks);
  }

  /** Holds what comes out of a packing to the limit. */
  public InputStream capped(InputStream unpacked, Signature packing) {
    return new UnpackedStream(unpacked, packing, outermost);
  }

  /** Returns a failure to read a file, with its cause in a user's words. */
  public static InputException faultOf(String name, IOException failure) {
    InputException fault = new InputException(name, 0, Messages.describe(failure));
    fault.initCause(failure);
    return fault;
  }

  public Object readAs(FileFormat format, Class<?> type) throws IOException {
    readAs =
        options.format().isEmpty()
            ? " (read as " + format.name() + "; ReadOptions.withFormat names another)"
            : "";
    try {
      Object problem = format.read(this, type);
      if (lines != null) {
        lines.finish();
      }
      return problem;
    } catch (IllegalArgumentException refusal) {
      throw error(
          lines == null || lines.isOver() ? 0 : lines.number(),
          String.valueOf(refusal.getMessage()));
    }
  }

  @Override
  public InputException error(int line, String problem) {
    return new InputException(name, line, problem + readAs);
  }

  @Override
  public void skipped(int line, String text) {
    remarks.skipped(line, text);
  }

  public Remarks remarks() {
    return remarks;
  }

  /** Returns ReadOptions.withInstance, unless an outer layer has used it. */
  public OptionalInt takeInstance() {
    return remarks.heed(Remarks.Choice.INSTANCE) ? options.instance() : OptionalInt.empty();
  }

  /**
   * Returns the place of the one candidate, or of the one that ReadOptions.withInstance picks among
   * several.
   */
  public int pick(List<String> candidates, String what) throws InputException {
    if (candidates.size() == 1) {
      return 0;
    }
    int picked = takeInstance().orElse(0);
    if (picked < 1 || picked > candidates.size()) {
      StringJoiner choices = new StringJoiner(", ");
      for (int k = 0; k < Math.min(candidates.size(), SHOWN_CANDIDATES); k++) {
        choices.add((k + 1) + " for " + Lines.quote(candidates.get(k)));
      }
      throw error(
          0,
          "found "
              + candidates.size()
              + " "
              + what
              + "; choose with ReadOptions.withInstance: "
              + choices);
    }
    return picked - 1;
  }

  public Optional<Signature> signature() {
    return signature;
  }

  public void expect(Class<?> type) {
    wanted = type;
  }

  /** Returns the type that is being read. */
  public Class<?> wanted() {
    return wanted;
  }

  public byte[] head() {
    return head;
  }

  public boolean hasExtension(String... extensions) {
    return Arrays.asList(extensions).contains(extension());
  }

  /** Returns whether the head's text is in an encoding that was marked or given. */
  public boolean isTranscoded() {
    return !charset.equals(StandardCharsets.UTF_8) || options.encoding().isPresent();
  }

  public Preview preview() throws IOException {
    if (preview == null) {
      preview = new Preview(headLines(), head.length < HEAD_BYTES);
    }
    return preview;
  }

  /** Returns the file as a table; see {@link Table} for {@code square}. */
  public Table table(boolean square) throws IOException {
    if (sample == null) {
      sample = new TableSample(preview(), headLines());
    }
    boolean named =
        options.header().isEmpty()
            && !options.columns().isEmpty()
            && sample.hasRowWith(options.columns());
    return new Table(sample, named ? Optional.of(true) : options.header(), square);
  }

  /** Only the reader that is chosen may warn, so these lines report to a copy that nobody reads. */
  private Lines headLines() throws IOException {
    OpenFile mute = new OpenFile(InputStream.nullInputStream(), name, options);
    return new Lines(Encodings.toUtf8(new ByteArrayInputStream(head), charset), mute);
  }

  /** Returns the start of the text, as far as it is held for detection. */
  public String headText() {
    return new String(head, charset);
  }

  public Lines lines() throws IOException {
    lines = new Lines(Encodings.toUtf8(bytes(), charset), this);
    return lines;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String extension() {
    String plain = ownName.toLowerCase(Locale.ROOT);
    for (String ending : PACKED_ENDINGS) {
      plain = plain.endsWith(ending) ? plain.substring(0, plain.length() - ending.length()) : plain;
    }
    return plain.indexOf('.') < 0 ? "" : plain.substring(plain.lastIndexOf('.') + 1);
  }

  @Override
  public List<String> firstLines() throws IOException {
    return preview().rows.stream()
        .map(row -> row.text)
        .filter(text -> !text.isBlank())
        .limit(100)
        .toList();
  }

  @Override
  public Reader text() throws IOException {
    boolean legacy =
        !isTranscoded() && !Encodings.isUtf8(head, 0, head.length, head.length == HEAD_BYTES);
    if (legacy) {
      warn(Encodings.LEGACY_WARNING);
    }
    return new InputStreamReader(
        Encodings.toUtf8(bytes(), charset), legacy ? Encodings.legacy() : StandardCharsets.UTF_8);
  }

  @Override
  public InputStream bytes() {
    return new SequenceInputStream(new ByteArrayInputStream(head), Encodings.unclosable(rest));
  }

  @Override
  public ReadOptions options() {
    return options;
  }

  @Override
  public void warn(String warning) {
    remarks.warn(warning);
  }
}
