package io.bcm.problems.internal.formats;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.ReadOptions;
import io.bcm.problems.io.Source;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file being read: its first megabyte is held for detection, and the rest is streamed. */
public final class OpenFile implements Source {
  private static final int HEAD_BYTES = 1 << 20;

  private final String name;
  private final ReadOptions options;
  private final byte[] head;
  private final InputStream rest;
  private final Charset charset;
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Preview preview;
  private @Nullable Lines lines;
  private String readAs = "";
  private Class<?> wanted = Object.class;

  public OpenFile(InputStream in, String name, ReadOptions options) throws IOException {
    this.name = name;
    this.options = options;
    PushbackInputStream raw = new PushbackInputStream(in, 2);
    byte[] magic = raw.readNBytes(2);
    raw.unread(magic);
    rest =
        magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b
            ? Encodings.gunzip(raw)
            : raw;
    head = rest.readNBytes(HEAD_BYTES);
    charset = Encodings.detect(head, options.encoding());
  }

  /** Returns a failure to read a file, with its cause in a user's words. */
  public static InputException faultOf(String name, IOException failure) {
    InputException fault = new InputException(name, 0, describe(failure));
    fault.initCause(failure);
    return fault;
  }

  public static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (failure instanceof ZipException || failure instanceof EOFException) {
      return "the gzip data is damaged or cut short";
    }
    return "it cannot be read (" + failure.getMessage() + ")";
  }

  public <T> Loaded<T> load(Class<T> type) throws IOException {
    if (head.length == 0) {
      throw error(0, "the file is empty");
    }
    wanted = type;
    FileFormat format = Detection.choose(this, type);
    readAs =
        options.format().isEmpty()
            ? " (read as " + format.name() + "; --format names another)"
            : "";
    try {
      Object problem = format.read(this, type);
      if (lines != null) {
        lines.finish();
      }
      if (options.instance().orElse(1) > 1 && !(format instanceof OrLibraryFormat)) {
        throw error(
            0,
            "the file holds one problem, so there is no instance " + options.instance().getAsInt());
      }
      if (options.unweighted() && problem instanceof WeightedGraph graph) {
        problem = graph.unweighted();
      }
      return new Loaded<>(type.cast(problem), format.name(), List.copyOf(warnings));
    } catch (IllegalArgumentException refusal) {
      throw error(
          lines == null || lines.isOver() ? 0 : lines.number(),
          String.valueOf(refusal.getMessage()));
    }
  }

  InputException error(int line, String problem) {
    return new InputException(name, line, problem + readAs);
  }

  /** Returns the type that is being read. */
  Class<?> wanted() {
    return wanted;
  }

  byte[] head() {
    return head;
  }

  boolean hasExtension(String... extensions) {
    return Arrays.asList(extensions).contains(extension());
  }

  /** Returns whether the head's text is in an encoding that was marked or given. */
  boolean isTranscoded() {
    return !charset.equals(StandardCharsets.UTF_8) || options.encoding().isPresent();
  }

  Preview preview() throws IOException {
    if (preview == null) {
      preview =
          new Preview(
              new Lines(Encodings.toUtf8(new ByteArrayInputStream(head), charset), this),
              head.length < HEAD_BYTES);
    }
    return preview;
  }

  Lines lines() throws IOException {
    lines = new Lines(Encodings.toUtf8(bytes(), charset), this);
    return lines;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String extension() {
    String lower = name.toLowerCase(Locale.ROOT);
    String plain = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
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
    warnings.add(warning);
  }
}
