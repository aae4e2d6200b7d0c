package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.generate.Generators;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user holds while a solve runs, and however it ends. */
class PipelineTest {
  private static final Solver DEFAULT = Bcm.solver(SolverOptions.defaults());

  /** An odd ring, whose best cut leaves out one edge. */
  private static MaxCut ring(int size, double weight) {
    WeightedGraph.Builder graph = WeightedGraph.builder();
    for (int vertex = 0; vertex < size; vertex++) {
      graph.addEdge("v" + vertex, "v" + (vertex + 1) % size, weight);
    }
    return MaxCut.of(graph.build());
  }

  /** The most vertices of a ring of which no two are neighbours: half of them, rounded down. */
  private static Qubo independentSet(int size) {
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    for (int vertex = 0; vertex < size; vertex++) {
      program
          .addLinear("v" + vertex, 1)
          .addAtMost(Map.of("v" + vertex, 1, "v" + (vertex + 1) % size, 1), 1);
    }
    return program.build().withSense(Sense.MAXIMIZE);
  }

  @Test
  void anInterruptInTheRelaxationKeepsTheFirstSearchsAnswer() {
    BinarySolution found =
        independentSet(21)
            .solve(
                DEFAULT,
                SearchOptions.defaults()
                    .withListener(
                        progress -> {
                          if (progress.stage() == SearchProgress.Stage.RELAXATION) {
                            Thread.currentThread().interrupt();
                          }
                        }));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(found.relaxation().termination()).isEqualTo(Termination.CANCELLED);
    assertThat(found.objective()).isEqualTo(10);
    assertThat(found.objectiveBound()).isBetween(10.0, 21.0);
  }

  @Test
  void listenersHearEveryStageAndAnAnswerThatOnlyImproves() {
    List<SearchProgress> heard = new ArrayList<>();
    BinarySolution found =
        independentSet(21).solve(DEFAULT, SearchOptions.defaults().withListener(heard::add));
    assertThat(heard.stream().map(SearchProgress::stage).distinct())
        .containsExactly(
            SearchProgress.Stage.FIRST_SEARCH,
            SearchProgress.Stage.RELAXATION,
            SearchProgress.Stage.SEARCH);
    assertThat(heard.stream().map(SearchProgress::objective).filter(Double::isFinite).toList())
        .isSorted()
        .endsWith(found.objective());
    assertThat(heard.stream().map(progress -> -progress.bound()).toList())
        .isSorted()
        .startsWith(-21.0)
        .endsWith(-found.objectiveBound());
  }

  private static SearchOptions fullHeapAt(SearchProgress.Stage stage) {
    AtomicBoolean thrown = new AtomicBoolean();
    return SearchOptions.defaults()
        .withListener(
            progress -> {
              if (progress.stage() == stage && !thrown.getAndSet(true)) {
                throw new OutOfMemoryError("as if the heap were full");
              }
            });
  }

  @Test
  void aHeapThatRunsOutLeavesTheAnswerSoFarOrAClearRefusal() {
    WeightedGraph graph = Generators.random(60, 8, 1);
    assertThat(MaxCut.of(graph).solve(DEFAULT, fullHeapAt(SearchProgress.Stage.SEARCH)).objective())
        .isGreaterThan(120);
    GraphParts parts = GraphParts.communities(graph);
    assertThat(parts.solve(DEFAULT, fullHeapAt(SearchProgress.Stage.SEARCH)).objective())
        .isGreaterThan(0.2);
    for (SearchProgress.Stage stage :
        List.of(SearchProgress.Stage.FIRST_SEARCH, SearchProgress.Stage.RELAXATION)) {
      assertThatThrownBy(() -> parts.solve(DEFAULT, fullHeapAt(stage)))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("too little is free");
      assertThatThrownBy(() -> MaxCut.of(graph).solve(DEFAULT, fullHeapAt(stage)))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("too little is free");
    }
  }

  @Test
  void aListenersExceptionEndsEvenALongSearch() {
    SearchOptions search =
        SearchOptions.defaults()
            .withThreads(2)
            .withSearchTime(Duration.ofDays(1))
            .withListener(
                progress -> {
                  if (progress.stage() == SearchProgress.Stage.SEARCH
                      && progress.elapsed().toMillis() > 200) {
                    throw new IllegalStateException("enough");
                  }
                });
    assertThatThrownBy(() -> MaxCut.of(Generators.random(200, 10, 1)).solve(DEFAULT, search))
        .hasMessage("enough");
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "0.1, 0.6", "2.5, 15", "1e12, 6e12"})
  void theBoundIsRoundedToTheStep(double weight, double optimum) {
    BinarySolution found = ring(7, weight).solve();
    assertThat(found.objectiveBound())
        .isEqualTo(found.objective())
        .isCloseTo(optimum, within(2 * Math.ulp(optimum)));
    assertThat(found.bound()).isGreaterThan(1.1 * optimum);
    assertThat(found.isProvenOptimal()).isTrue();
  }

  @Test
  void theBoundIsNeverWeakerThanTheSignsOfTheTerms() {
    Qubo.Builder program =
        Qubo.builder(Qubo.Domain.BINARY)
            .addExactlyOneOf(List.of("a", "b"))
            .addExactlyOneOf(List.of("c", "d"));
    program
        .addQuadratic("a", "c", Math.PI)
        .addQuadratic("a", "d", 70)
        .addQuadratic("b", "c", 90)
        .addQuadratic("b", "d", 4);
    BinarySolution found =
        program.build().solve(DEFAULT, SearchOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(found.bound()).isNegative();
    assertThat(found.objectiveBound()).isEqualTo(0.0);
  }

  @Test
  void theSearchsTimeLimitEndsTheRelaxation() {
    BinarySolution found =
        independentSet(21).solve(DEFAULT, SearchOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(found.relaxation().termination()).isEqualTo(Termination.TIME_LIMIT);
    assertThat(found.relaxation().effort().epochs()).isZero();
  }

  @Test
  void itAlsoEndsASolverWhoseOptionsAreOutOfReach() {
    Solver endless =
        (problem, start) -> {
          while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          return DEFAULT.solve(problem, start);
        };
    BinarySolution found =
        ring(7, 1).solve(endless, SearchOptions.defaults().withTimeLimit(Duration.ofMillis(20)));
    assertThat(found.relaxation().termination()).isEqualTo(Termination.TIME_LIMIT);
    assertThat(found.objective()).isEqualTo(6);
    assertThat(Thread.interrupted()).isFalse();
  }
}
