package io.bcm.problems.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A test kit for the authors of formats.
 *
 * @since 1.1.0
 */
public final class FormatChecks {
  private static final int MUTATIONS = 300;

  /** Files of other formats, which no plugin may be certain of. */
  private static final List<String> FOREIGN =
      List.of(
          "",
          "3 2\n1 2 1\n2 3 1\n",
          "source,target\na,b\n",
          "%%MatrixMarket matrix array real general\n1 1\n1\n",
          "{\"nodes\": []}\n",
          "\0\1\2");

  private final FileFormat format;
  private final Class<?> type;
  private final String name;

  private FormatChecks(FileFormat format, Class<?> type, String name) {
    this.format = format;
    this.type = type;
    this.name = name;
  }

  /**
   * Checks that a sample is detected as the format among all others and read as a type; that the
   * format is certain of no foreign file; and that seeded damage to the sample gives a result or a
   * refusal, and no other exception.
   *
   * @throws AssertionError that says what is wrong
   */
  public static void checkFormat(FileFormat format, Path sample, Class<?> type) throws IOException {
    new FormatChecks(format, type, String.valueOf(sample.getFileName()))
        .run(Files.readAllBytes(sample));
  }

  private void run(byte[] sample) throws IOException {
    expect(
        format.provides(type) && !format.provides(Thread.class),
        "it must provide " + type.getSimpleName() + ", and not every type");
    try {
      String detected =
          ProblemFiles.read(
                  new ByteArrayInputStream(sample),
                  name,
                  type,
                  ReadOptions.defaults().withFormats(List.of(format)))
              .format();
      expect(detected.equals(format.name()), "the sample is detected as " + detected);
    } catch (InputException refusal) {
      throw new AssertionError(
          "the format '" + format.name() + "': the sample is refused: " + refusal.getMessage(),
          refusal);
    }
    for (String text : FOREIGN) {
      expect(
          format.recognize(open(text.getBytes(UTF_8), "foreign")) != FileFormat.Fit.CERTAIN,
          "it must not be certain of " + Lines.quote(text));
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int mutation = 0; mutation < MUTATIONS; mutation++) {
      byte[] damaged =
          Arrays.copyOf(
              sample, mutation % 3 == 0 ? 1 + random.nextInt(sample.length) : sample.length);
      damaged[random.nextInt(damaged.length)] =
          mutation % 2 == 0
              ? sample[random.nextInt(sample.length)]
              : (byte) "\n -.x0".charAt(random.nextInt(6));
      readDamaged(damaged);
    }
  }

  private void readDamaged(byte[] damaged) {
    try {
      format.recognize(open(damaged, name));
      expect(
          type.isInstance(format.read(open(damaged, name), type)),
          "read must give the type that is asked for");
    } catch (IOException | IllegalArgumentException refusal) {
      expect(refusal.getMessage() != null, "a refusal must say why");
    } catch (RuntimeException accident) {
      throw new AssertionError(
          "the format '"
              + format.name()
              + "' fails on "
              + Lines.quote(new String(damaged, UTF_8))
              + " with "
              + accident,
          accident);
    }
  }

  private static Source open(byte[] bytes, String fileName) throws IOException {
    return new OpenFile(new ByteArrayInputStream(bytes), fileName, ReadOptions.defaults());
  }

  private void expect(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("the format '" + format.name() + "': " + what);
    }
  }
}
