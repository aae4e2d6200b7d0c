package io.bcm.problems.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.problems.Qubo;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.Solves;
import io.bcm.problems.internal.pipeline.Solve;
import io.bcm.problems.internal.search.Referee;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgramSearchTest {
  /**
   * The best hundred of the costs −1 to −400 add up to −35,050, and a random hundred to about
   * −20,000.
   */
  @Test
  void theVeryFirstAssignmentIsAGreedyOne() {
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    Map<String, Integer> ones = new HashMap<>();
    for (int item = 1; item <= 400; item++) {
      builder.addLinear("x" + item, -item);
      ones.put("x" + item, 1);
    }
    Qubo program = builder.addEqual(ones, 100).build();
    Solve solve = Solves.of(program, SearchOptions.defaults());
    List<boolean[]> offers = new ArrayList<>();
    Referee referee =
        new Referee() {
          @Override
          public void offer(boolean[] spins) {
            offers.add(solve.model.assignmentOf(spins));
          }

          @Override
          public boolean isSettled() {
            return false;
          }
        };
    new ProgramSearch(solve.model, solve.options, referee, solve.deadline)
        .glance(null, solve.deadline);
    assertThat(program.isFeasible(offers.get(0))).isTrue();
    assertThat(program.objective(offers.get(0))).isBetween(-35_050.0, -34_500.0);
  }
}
