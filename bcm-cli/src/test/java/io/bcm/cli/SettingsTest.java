package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final String TRIANGLE = "a b\nb c\nc a\n";

  @ParameterizedTest
  @CsvSource({
    "--gap, -1",
    "--rank, 0",
    "--solutions, 0",
    "--time-limit, -2",
    "--memory-limit, much",
    "--rule, best",
    "--solver, none"
  })
  void aBadValueIsRefusedByItsFlag(String flag, String value) {
    Outcome outcome = Outcome.of(TRIANGLE, "maxcut", "-", flag + "=" + value);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("for '" + flag + "'");
  }

  @Test
  void theMemoryLimitAndProofsOnlyReachTheSolver() {
    String graph = Outcome.of("", "generate", "random", 800).out();
    assertThat(Outcome.of(graph, "maxcut", "-", "--json").out()).contains("lanczos");
    assertThat(Outcome.of(graph, "maxcut", "-", "--json", "--proofs-only").out())
        .contains("cholesky");
    assertThat(Outcome.of(graph, "maxcut", "-", "--memory-limit", "2k").err())
        .contains("2048 bytes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "give ReadOptions.withHeader(true) or ReadOptions.withHeader(false)|give --header or --no-header",
        "ReadOptions.withColumns(\"2\", \"3\").withWeight(\"4\") helps|--columns 2,3,4 helps",
        "(ReadOptions.withFormat)|(--format)",
        "ReadOptions.withWeight(NAME), or ReadOptions.withRepeats(MAX)|--weight NAME, or --repeats max",
        "the type Qubo.class reads this file|the command qubo reads this file"
      })
  void aLibraryMessageGetsTheFlags(String message, String shown) {
    assertThat(Flags.named(message)).isEqualTo(shown);
  }
}
