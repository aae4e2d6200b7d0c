package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelCommandsTest {
  private static final String TRIANGLES = "a b\nb c\nc a\nd e\ne f\nf d\ng h\nh i\ni g\nc d\nf g\n";
  private static final String COSTS = "p 2 3 2 %d\n2 3\n1 0 4 1\n1 2\n2 0 1 3 2\n1 2 1\n0 0 0\n";
  private static final String HERMITIAN =
      "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 0 3\n";

  @TempDir Path folder;

  @Test
  void partsAreWrittenAndCanBeStartedFrom() {
    Path parts = folder.resolve("parts.csv");
    Outcome found =
        Outcome.of(
            TRIANGLES,
            "communities",
            "-",
            "--parts",
            "any",
            "--json",
            "--output",
            parts,
            "--report",
            folder.resolve("page.html"));
    assertThat(found.number("parts")).isEqualTo(3);
    assertThat(parts).content().startsWith("vertex,part\na,0\nb,0\nc,0\nd,1\n").endsWith("i,2\n");
    assertThat(
            Outcome.of(
                    TRIANGLES,
                    "communities",
                    "-",
                    "--parts",
                    3,
                    "--json",
                    "--start",
                    parts,
                    "--time-limit",
                    0)
                .number("objective"))
        .isEqualTo(found.number("objective"));
    assertThat(
            Outcome.of(
                    TRIANGLES,
                    "communities",
                    "-",
                    "--parts",
                    2,
                    "--resolution",
                    2,
                    "--start",
                    parts)
                .err())
        .contains("parts.csv", "at most 2");
  }

  @Test
  void aColouringIsProved() {
    assertThat(Outcome.of(TRIANGLES, "maxcut", "-", "--parts", 3).out()).contains("11  (optimal)");
    assertThat(
            Outcome.of(TRIANGLES, "maxcut", "-", "--parts", 2, "--exact", "--json")
                .number("objective"))
        .isEqualTo(8);
  }

  @Test
  void aGraphicalModelHasItsBestLabelsInOrder() {
    Path labels = folder.resolve("labels.csv");
    Outcome found =
        Outcome.of(
            COSTS.formatted(99),
            "infer",
            "-",
            "--exact",
            "--solutions",
            2,
            "--json",
            "--output",
            labels);
    assertThat(found.code()).isZero();
    assertThat(found.out()).contains("\"objectives\": [3, 4]");
    assertThat(labels).hasContent("variable,value,value_2\n0,1,0\n1,2,0\n");
    assertThat(
            Outcome.of(
                    COSTS.formatted(99),
                    "infer",
                    "-",
                    "--json",
                    "--start",
                    labels,
                    "--time-limit",
                    0)
                .number("objective"))
        .isEqualTo(3);
    assertThat(Outcome.of(COSTS.formatted(3), "infer", "-", "--exact").code()).isEqualTo(2);
  }

  @Test
  void phasesAndSolveTakeAComplexMatrix() throws IOException {
    Path angles = folder.resolve("angles.csv");
    assertThat(
            Outcome.of(HERMITIAN, "phases", "-", "--json", "--minimize", "--output", angles)
                .number("objective"))
        .isCloseTo(-6, within(1e-9));
    assertThat(Double.parseDouble(Files.readAllLines(angles).get(2).substring(2)))
        .isCloseTo(-Math.PI / 2, within(1e-5));
    assertThat(Outcome.of(HERMITIAN, "solve", "-", "--json").number("bound")).isBetween(6.0, 6.001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      communities - --parts any --exact   | --exact does not apply with --parts any
      maxcut - --parts 3 --solutions 2    | --solutions does not apply with --parts 3
      phases - --exact                    | --exact does not apply to phases
      bisect - --parts 3                  | --parts applies only
      maxcut - --resolution 2             | --resolution applies only
      maxcut - --parts 1                  | --parts takes
      communities - --resolution 0        | --resolution
      """)
  void whatCannotBeHonouredIsRefusedByName(String words, String message) {
    Outcome refused = Outcome.of(TRIANGLES, (Object[]) words.split(" "));
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }
}
