package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConstraintCommandsTest {
  private static final String PATH = "4 3\n1 2 5\n2 3 2\n3 4 1\n";
  private static final String PICK =
      "Maximize\n 3 a + 2 b + 2 c\nSubject To\n pick: 4 a + 2 b + 2 c %s\nBinary\n a b c\nEnd\n";

  /** Maximize 2 X₁₂ with X₁₁ + X₂₂ = 2 and X₁₁ + s = 0.5, whose optimum is √3. */
  private static final String WITH_SLACK =
      "2\n2\n2 -1\n2 %s\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n2 1 1 1 1\n2 2 1 1 1\n";

  @TempDir Path folder;

  @Test
  void bisectKeepsToItsSizeAndSense() {
    assertThat(Outcome.of(PATH, "bisect", "-", "--json").number("objective")).isEqualTo(2);
    assertThat(Outcome.of(PATH, "bisect", "-", "--json", "--size", 1).number("objective"))
        .isEqualTo(1);
    assertThat(Outcome.of(PATH, "bisect", "-", "--json", "--maximize").number("objective"))
        .isEqualTo(8);
    assertThat(Outcome.of(PATH, "bisect", "-", "--size", 5).code()).isEqualTo(2);
  }

  @Test
  void aProgramsConstraintsHold() {
    assertThat(Outcome.of(PICK.formatted("<= 5"), "qubo", "-", "--json").number("objective"))
        .isEqualTo(4);
    Outcome odd = Outcome.of(PICK.formatted("= 5"), "qubo", "-", "--json");
    assertThat(odd.code()).isEqualTo(2);
    assertThat(odd.err()).contains("infeasible");
    assertThat(odd.out()).contains("\"objective\": null");
  }

  @Test
  void theReportListsTheAnswer() {
    Path report = folder.resolve("report.html");
    Outcome.of(PICK.formatted("<= 5"), "qubo", "-", "--report", report);
    assertThat(report)
        .content()
        .contains(
            "Set to 1</th><td>b, c<",
            "Set to 0</th><td>a<",
            "<td>pick</td><td>4</td><td>≤ 5</td><td>1</td>");
  }

  @Test
  void anSdpWithASlackIsSolvedAndVerified() throws IOException {
    Path file = Files.writeString(folder.resolve("slack.dat-s"), WITH_SLACK.formatted("0.5"));
    Path dual = folder.resolve("y.mtx");
    Path factor = folder.resolve("s.mtx");
    Path report = folder.resolve("report.html");
    Outcome solved =
        Outcome.of(
            "", "solve", file, "--json", "--dual", dual, "--factor", factor, "--report", report);
    assertThat(solved.code()).isZero();
    assertThat(solved.number("bound")).isBetween(Math.sqrt(3), Math.sqrt(3) + 1e-4);
    assertThat(solved.number("infeasibility")).isLessThanOrEqualTo(1e-6);
    assertThat(report).content().containsIgnoringCase("infeasibility");
    assertThat(Outcome.of("", "verify", file, "--dual", dual, "--factor", factor).code()).isZero();
    Outcome contradictory = Outcome.of(WITH_SLACK.formatted("-0.5"), "solve", "-", "--json");
    assertThat(contradictory.code()).isEqualTo(2);
    assertThat(contradictory.out()).contains("\"status\": \"infeasible\"");
  }

  @Test
  void aBisectionResumesAndIsVerified() {
    Path graph = folder.resolve("graph.txt");
    Path checkpoint = folder.resolve("run.ckpt");
    Path dual = folder.resolve("y.mtx");
    Outcome.of("", "generate", "random", 120, "--output", graph);
    assertThat(
            Outcome.of("", "bisect", graph, "--checkpoint", checkpoint, "--max-epochs", 6).code())
        .isEqualTo(3);
    Outcome resumed =
        Outcome.of("", "bisect", graph, "--checkpoint", checkpoint, "--json", "--dual", dual);
    assertThat(resumed.code()).isZero();
    assertThat(resumed.number("resumed_from_epoch")).isEqualTo(6);
    assertThat(Outcome.of("", "verify", graph, "--problem", "bisect", "--dual", dual).code())
        .isZero();
  }
}
