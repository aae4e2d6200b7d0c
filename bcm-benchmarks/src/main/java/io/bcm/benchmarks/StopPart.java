package io.bcm.benchmarks;

import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.Bisection;
import io.bcm.problems.GraphParts;
import io.bcm.problems.LabelProblem;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Qubo;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import java.time.Duration;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * How long a solve of a million variables runs past a time limit or an interrupt, and what it has
 * by then.
 */
final class StopPart {
  private static final int VERTICES = 1_000_000;
  private static final int WARMING_VERTICES = 20_000;
  private static final Duration WARMING = Duration.ofSeconds(3);
  private static final double DEGREE = 6;
  private static final Duration SHORT_LIMIT = Duration.ofMillis(500);
  private static final Duration LONG_LIMIT = Duration.ofSeconds(10);
  private static final Solver SOLVER = Bcm.solver(SolverOptions.defaults());

  private StopPart() {}

  static void run() {
    Stats.table(
        "Seconds past the stop on a random graph of a million vertices, warm",
        "Problem",
        "Limit of 0.5 s",
        "Objective",
        "Limit of 10 s",
        "Objective",
        "Interrupt at 10 s");
    measure("Max-Cut", graph -> solving(MaxCut.of(graph)));
    measure("Bisection", graph -> solving(Bisection.of(graph)));
    measure("Densest quarter", graph -> solving(densestQuarter(graph)));
    measure("Communities", graph -> solving(GraphParts.communities(graph)));
    measure("Max-3-Cut", graph -> solving(GraphParts.maxCut(graph, 3)));
  }

  private static ToDoubleFunction<SearchOptions> solving(BinaryProblem problem) {
    return options -> problem.solve(SOLVER, options).objective();
  }

  private static ToDoubleFunction<SearchOptions> solving(LabelProblem problem) {
    return options -> problem.solve(SOLVER, options).objective();
  }

  /** Chooses the quarter of the vertices with the most edges among them. */
  private static Qubo densestQuarter(WeightedGraph graph) {
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    graph
        .adjacency()
        .forEachEntry(
            (row, column, weight) ->
                program.addQuadratic(
                    graph.names().get(row), graph.names().get(column), weight / 2));
    Map<String, Integer> ones =
        graph.names().stream().collect(Collectors.toMap(name -> name, name -> 1));
    return program.addEqual(ones, Math.floorDiv(graph.size(), 4)).build().withSense(Sense.MAXIMIZE);
  }

  private static void measure(
      String name, Function<WeightedGraph, ToDoubleFunction<SearchOptions>> maker) {
    SearchOptions usual = SearchOptions.defaults();
    Ending.of(
        maker.apply(Generators.random(WARMING_VERTICES, DEGREE, 1)),
        usual.withTimeLimit(WARMING),
        WARMING);
    ToDoubleFunction<SearchOptions> solve = maker.apply(Generators.random(VERTICES, DEGREE, 1));
    Ending brief = Ending.of(solve, usual.withTimeLimit(SHORT_LIMIT), SHORT_LIMIT);
    Ending longer = Ending.of(solve, usual.withTimeLimit(LONG_LIMIT), LONG_LIMIT);
    Ending interrupted = Ending.of(interrupted(solve), usual, LONG_LIMIT);
    Stats.row(
        name,
        brief.lateSeconds,
        brief.objective,
        longer.lateSeconds,
        longer.objective,
        interrupted.lateSeconds);
  }

  private static ToDoubleFunction<SearchOptions> interrupted(
      ToDoubleFunction<SearchOptions> solve) {
    return options -> {
      Thread caller = Thread.currentThread();
      Timer timer = new Timer(true);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              caller.interrupt();
            }
          },
          LONG_LIMIT.toMillis());
      try {
        return solve.applyAsDouble(options);
      } finally {
        timer.cancel();
        Thread.interrupted();
      }
    };
  }

  private record Ending(double lateSeconds, double objective) {
    static Ending of(ToDoubleFunction<SearchOptions> solve, SearchOptions options, Duration stop) {
      System.gc();
      long began = System.nanoTime();
      double objective = solve.applyAsDouble(options);
      return new Ending((System.nanoTime() - began) / 1e9 - Stats.seconds(stop), objective);
    }
  }
}
