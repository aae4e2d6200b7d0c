package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExactCommandsTest {
  private static final String PATH = "4 3\n1 2 5\n2 3 2\n3 4 1\n";

  @TempDir Path folder;

  @Test
  void theBestFewAreListedWrittenAndCanStartASearch() throws IOException {
    Path output = folder.resolve("cuts.csv");
    Path report = folder.resolve("report.html");
    Outcome outcome =
        Outcome.of(
            PATH,
            "maxcut",
            "-",
            "--exact",
            "--solutions",
            3,
            "--json",
            "--output",
            output,
            "--report",
            report);
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains("\"objectives\": [8, 7, 6]", "\"optimal\": true");
    assertThat(outcome.number("objective_bound")).isEqualTo(8);
    assertThat(Files.readAllLines(output))
        .containsExactly("vertex,side,side_2,side_3", "1,0,0,0", "2,1,1,1", "3,0,0,1", "4,1,0,0");
    assertThat(report).content().contains("of branch and bound");
    assertThat(Outcome.of(PATH, "maxcut", "-", "--start", output).code()).isZero();
    assertThat(Outcome.of(PATH, "maxcut", "-", "--json").out())
        .doesNotContain("objectives", "nodes");
  }

  @Test
  void aSearchThatIsCutShortExitsWith3() {
    String graph = Outcome.of("", "generate", "random", 300, "--degree", 20).out();
    Outcome outcome = Outcome.of(graph, "maxcut", "-", "--exact", "--time-limit", 0.5, "--json");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out()).contains("time_limit", "\"optimal\": false");
    assertThat(outcome.number("objective_bound"))
        .isBetween(outcome.number("objective") + 1, outcome.number("bound"));
  }

  @Test
  void contradictoryHardClausesAreInfeasible() {
    Outcome outcome = Outcome.of("p wcnf 2 3 9\n9 1 0\n9 -1 0\n1 2 0\n", "max2sat", "-", "--exact");
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("infeasible", "hard clauses");
    assertThat(Outcome.of(PATH, "solve", "-", "--exact").err()).contains("--exact does not apply");
  }
}
