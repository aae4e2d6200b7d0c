package io.bcm.benchmarks;

import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.ProblemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Solves in this JVM, once its code is compiled. As a process, times the graphs that it is given.
 */
public final class Warm {
  static final SolverOptions ONE_THREAD = SolverOptions.defaults().withThreads(1);

  /** A run longer than this is repeated less. */
  private static final double LONG_SECONDS = 1;

  private Warm() {}

  /** Prints each graph's time and value, for a parent that runs this with other JVM options. */
  public static void main(String[] graphs) throws IOException {
    for (String graph : graphs) {
      SdpResult result = median(maxCut(Path.of(graph)), ONE_THREAD);
      System.out.println(
          "seconds "
              + Stats.seconds(result.effort().elapsed())
              + " value "
              + result.value()
              + " gap "
              + result.gap());
    }
  }

  static SdpProblem maxCut(Path graph) throws IOException {
    return MaxCut.of(ProblemFiles.read(graph, WeightedGraph.class)).relaxation();
  }

  /** Runs for a second to compile, and returns the median of three to nine further solves. */
  static SdpResult median(SdpProblem problem, SolverOptions options) {
    List<SdpResult> results = repeated(() -> Bcm.solver(options).solve(problem));
    results.sort(Comparator.comparing(result -> result.effort().elapsed()));
    return results.get(results.size() / 2);
  }

  static <T> List<T> repeated(Supplier<T> run) {
    long began = System.nanoTime();
    int warmUps = 0;
    for (; System.nanoTime() - began < LONG_SECONDS * 1e9; warmUps++) {
      Objects.requireNonNull(run.get());
    }
    return Stream.generate(run)
        .limit(Math.max(3, Math.min(9, warmUps)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Returns the value of a much tighter solve, to stand for the optimum. */
  static double optimum(SdpProblem problem) {
    return Bcm.solver(SolverOptions.defaults().withGap(2e-7).withTimeLimit(Duration.ofSeconds(40)))
        .solve(problem)
        .value();
  }

  /**
   * Returns the seconds, set-up included, until the value is within 1e-6 of the optimum; NaN if
   * never.
   */
  static double secondsToValue(
      String solver, SdpProblem problem, SolverOptions options, double optimum) {
    double[] seconds = {Double.NaN};
    Bcm.solver(
            solver,
            options
                .withGradientTolerance(Double.MIN_NORMAL)
                .withListener(
                    progress -> {
                      if (progress.value() >= optimum * (1 - 1e-6)) {
                        seconds[0] = Stats.seconds(progress.elapsed());
                        progress.stop();
                      }
                    }))
        .solve(problem);
    return seconds[0];
  }
}
