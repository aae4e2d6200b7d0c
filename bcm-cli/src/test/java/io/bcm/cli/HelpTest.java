package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
  private static final String PENTAGON = "5 6\n1 2 9\n2 3 9\n3 4 9\n4 5 9\n5 1 9\n1 3 1\n";

  @Test
  void helpAndABareFileSayWhatToType() {
    assertThat(Outcome.of("", "help").out()).contains("bcm maxcut graph.txt");
    assertThat(Outcome.of("", "model.lp.gz", "--json").err())
        .contains("bcm qubo model.lp.gz --json");
    assertThat(Outcome.of("", "graph.txt").code()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void everyOptionThatAppliesIsUnderAHeadingAndNoOtherIsShown(ProblemKind kind) {
    String help = Outcome.of("", "help", kind.command()).out();
    String grouped = help.substring(help.indexOf("Common:"), help.indexOf("Example"));
    for (Option option : Commands.create(kind.command()).arguments().declared()) {
      if (!option.names().isEmpty()) {
        String name = option.key().equals("--header") ? "--\\[no-]header" : option.key();
        assertThat(Pattern.compile("(?m)^ {2,6}" + name + "[ =,]").matcher(grouped).find())
            .as(option.key())
            .isEqualTo(kind.uses(option.key()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--delta 0.1",
        "--checkpoint-every 5",
        "--feasibility 1e-3",
        "--rule greedy --solver rtr",
        "--oracle lanczos --solver bcm",
        "--header --format gset",
        "--maximize"
      })
  void anIdleOptionDrawsAWarning(String options) {
    Outcome outcome =
        Outcome.of(PENTAGON, (Object[]) ("maxcut - --json " + options).split(" ", -1));
    assertThat(outcome.code()).isZero();
    assertThat(List.of(outcome.err(), outcome.out()))
        .allMatch(text -> text.contains(options.split(" ", -1)[0] + " has no effect"));
  }

  @Test
  void theSummarySaysWhatToTry() {
    assertThat(Outcome.of(PENTAGON, "maxcut", "-").out()).contains("--exact");
    assertThat(Outcome.of(PENTAGON, "maxcut", "-", "--exact").out()).doesNotContain("Try");
    assertThat(Outcome.of(Outcome.of("", "generate", "random", 500).out(), "maxcut", "-").out())
        .contains("--search-time")
        .doesNotContain("--exact");
    assertThat(Outcome.of("p wcnf 2 3 9\n9 1 0\n9 -1 0\n1 2 0\n", "max2sat", "-").out())
        .startsWith("Hard clauses")
        .contains("infeasible");
  }
}
