package io.bcm.benchmarks;

import io.bcm.api.Factor;
import io.bcm.api.Progress;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolveListener;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.generate.Generators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Section 5 of Erdogdu, Ozdaglar, Parrilo and Vanli (2021). Repeats differ in their start alone.
 */
@Command(
    name = "paper",
    mixinStandardHelpOptions = true,
    description = "Rerun the paper's experiments, and write their data and plots.")
final class PaperExperiments implements Callable<Integer> {
  private static final List<String> RULES =
      List.of("cyclic", "permutation", "uniform", "importance", "greedy");
  private static final List<String> SOLVERS = List.of("bcm", "bcm2", "rgd", "rtr");
  private static final int POINTS = 40;
  private static final double FLOOR = 1e-8;

  @Option(names = "--output", description = "The folder to write to (default: ${DEFAULT-VALUE}).")
  Path output = Path.of("docs/paper");

  @Option(
      names = "--figures",
      split = ",",
      description = "Which of the figures 1 to 4 to make (default: all).")
  List<Integer> figures = List.of(1, 2, 3, 4);

  @Override
  public Integer call() throws IOException {
    Files.createDirectories(output);
    for (int rank : new int[] {2, 20, 45}) {
      SdpProblem warmUp = SdpProblem.maximize(Generators.dense(200, 2));
      SolverOptions brief = Warm.ONE_THREAD.withRank(rank).withTimeLimit(Duration.ofMillis(300));
      SOLVERS.forEach(solver -> Course.of(solver, warmUp, brief));
      RULES.forEach(rule -> Course.of("bcm", warmUp, brief.withRule(Bcm.rule(rule))));
    }
    for (int figure : figures) {
      switch (figure) {
        case 1 -> rules();
        case 2 -> solvers();
        case 3 -> finalValues();
        case 4 -> phaseTransition();
        default -> throw new IllegalArgumentException("there is no figure " + figure);
      }
    }
    return 0;
  }

  private static int sufficientRank(int order) {
    return (int) Math.ceil(Math.sqrt(2 * order));
  }

  private static Map<String, List<Course>> run(
      List<String> names, int repeats, BiFunction<String, Integer, Course> one) {
    Map<String, List<Course>> courses = new LinkedHashMap<>();
    names.forEach(
        name ->
            courses.put(
                name,
                IntStream.rangeClosed(1, repeats)
                    .mapToObj(seed -> one.apply(name, seed))
                    .toList()));
    return courses;
  }

  /** Returns each method's mean relative distance below a reference value. */
  private static Map<String, Map<Double, Double>> shortfall(
      Map<String, List<Course>> courses,
      double reference,
      double end,
      BiFunction<Course, Double, Double> valueAt) {
    Map<String, Map<Double, Double>> curves = new LinkedHashMap<>();
    courses.forEach(
        (name, runs) -> {
          Map<Double, Double> curve = new TreeMap<>();
          for (int point = 0; point <= POINTS; point++) {
            double at = end * point / POINTS;
            curve.put(
                at,
                Math.max(
                    FLOOR,
                    1
                        - runs.stream()
                                .mapToDouble(run -> valueAt.apply(run, at))
                                .average()
                                .orElseThrow()
                            / reference));
          }
          curves.put(name, curve);
        });
    return curves;
  }

  private static double best(Map<String, List<Course>> courses) {
    return courses.values().stream()
        .flatMap(List::stream)
        .mapToDouble(Course::last)
        .max()
        .orElseThrow();
  }

  private void rules() throws IOException {
    Figure figure = new Figure();
    for (int order : new int[] {200, 1000}) {
      SdpProblem problem = SdpProblem.maximize(Generators.dense(order, 1));
      int repeats = order == 200 ? 50 : 3;
      SolverOptions options = Warm.ONE_THREAD.withRank(sufficientRank(order)).withMaxEpochs(POINTS);
      Map<String, List<Course>> courses =
          run(
              RULES,
              repeats,
              (rule, seed) ->
                  Course.of("bcm", problem, options.withRule(Bcm.rule(rule)).withSeed(seed)));
      double optimum = Warm.optimum(problem);
      double seconds =
          RULES.stream()
              .mapToDouble(
                  rule ->
                      Stats.median(
                          Objects.requireNonNull(courses.get(rule)).stream()
                              .map(run -> Collections.max(run.seconds()))
                              .toList()))
              .min()
              .orElseThrow();
      String title = "n = " + order + ", " + repeats + " runs";
      figure.add(
          title,
          "epochs",
          "shortfall",
          true,
          shortfall(courses, optimum, POINTS, Course::afterEpochs));
      figure.add(
          title,
          "seconds",
          "shortfall",
          true,
          shortfall(courses, optimum, seconds, Course::afterSeconds));
    }
    figure.write(output, "figure-1", 2);
  }

  private static void race(
      Figure figure, int order, int rank, int repeats, double seconds, int threads) {
    SdpProblem problem = SdpProblem.maximize(Generators.dense(order, 1));
    SolverOptions options =
        SolverOptions.defaults()
            .withThreads(threads)
            .withRank(rank)
            .withListener(new Deadline(seconds));
    Map<String, List<Course>> courses =
        run(SOLVERS, repeats, (solver, seed) -> Course.of(solver, problem, options.withSeed(seed)));
    double reference = rank == 2 ? best(courses) : Math.max(best(courses), Warm.optimum(problem));
    figure.add(
        "n = " + order + ", r = " + rank + ", " + repeats + (repeats == 1 ? " run" : " runs"),
        "seconds",
        "shortfall",
        true,
        shortfall(courses, reference, seconds, Course::afterSeconds));
  }

  /** Counts from the starting point, and keeps no time back for a bound as a time limit would. */
  private static final class Deadline implements SolveListener {
    private final double seconds;
    private double start;

    Deadline(double seconds) {
      this.seconds = seconds;
    }

    @Override
    public void onProgress(Progress progress) {
      start = progress.epoch() == 0 ? Stats.seconds(progress.elapsed()) : start;
      if (Stats.seconds(progress.elapsed()) - start > seconds) {
        progress.stop();
      }
    }
  }

  private void solvers() throws IOException {
    Figure figure = new Figure();
    race(figure, 200, 2, 50, 0.005, 1);
    race(figure, 1000, 2, 10, 0.08, 1);
    race(figure, 5000, 2, 2, 2, 1);
    race(figure, 200, sufficientRank(200), 50, 0.015, 1);
    race(figure, 1000, sufficientRank(1000), 5, 0.5, 1);
    race(figure, 5000, sufficientRank(5000), 1, 10, 1);
    figure.write(output, "figure-2", 3);
  }

  private void finalValues() throws IOException {
    List<String> rows = new ArrayList<>(List.of("n,rank,runs,solver,mean_value,standard_error"));
    for (int[] shape : new int[][] {{200, 2, 50}, {200, 20, 10}, {1000, 2, 10}, {1000, 45, 1}}) {
      SdpProblem problem = SdpProblem.maximize(Generators.dense(shape[0], 1));
      SolverOptions options = SolverOptions.defaults().withRank(shape[1]).withMaxEpochs(1500);
      run(SOLVERS, shape[2], (solver, seed) -> Course.of(solver, problem, options.withSeed(seed)))
          .forEach(
              (solver, runs) -> {
                double mean = runs.stream().mapToDouble(Course::last).average().orElseThrow();
                double squares =
                    runs.stream().mapToDouble(run -> Math.pow(run.last() - mean, 2)).sum();
                rows.add(
                    String.format(
                        Locale.ROOT,
                        "%d,%d,%d,%s,%.6f,%.6f",
                        shape[0],
                        shape[1],
                        shape[2],
                        solver,
                        mean,
                        Math.sqrt(squares / (runs.size() * (runs.size() - 1.0)))));
              });
    }
    Files.write(output.resolve("final-values.csv"), rows);
    Figure figure = new Figure();
    race(figure, 20_000, 2, 1, 10, 2);
    race(figure, 20_000, sufficientRank(20_000), 1, 40, 2);
    figure.write(output, "figure-3", 2);
  }

  private void phaseTransition() throws IOException {
    Figure figure = new Figure();
    for (int planted : new int[] {4, 7, 10}) {
      int order = planted * (planted + 1) / 2;
      Map<Double, Double> byValue = new TreeMap<>();
      Map<Double, Double> byPoint = new TreeMap<>();
      Map<Double, Double> byTrustRegions = new TreeMap<>();
      for (int rank = Math.max(1, planted - 4); rank <= planted + 4; rank++) {
        // These instances are barely determined, and at ω = 1 most need far more epochs than this.
        SolverOptions options =
            Warm.ONE_THREAD
                .withRank(rank)
                .withGap(1e-10)
                .withMaxEpochs(10_000)
                .withOverRelaxation(1.95);
        List<Recovery> trials =
            IntStream.range(0, 100)
                .mapToObj(
                    seed -> recovery("bcm2", Generators.planted(order, planted, seed), options))
                .toList();
        byTrustRegions.put(
            (double) rank,
            (double)
                IntStream.range(0, 100)
                    .filter(
                        seed ->
                            recovery(
                                        "rtr",
                                        Generators.planted(order, planted, seed),
                                        options.withMaxEpochs(300))
                                    .pointError()
                                <= 1e-2)
                    .count());
        byValue.put(
            (double) rank,
            (double) trials.stream().filter(trial -> trial.valueError() <= 1e-8).count());
        byPoint.put(
            (double) rank,
            (double) trials.stream().filter(trial -> trial.pointError() <= 1e-2).count());
      }
      figure.add(
          "planted rank " + planted + ", n = " + order,
          "rank",
          "solved of 100",
          false,
          new TreeMap<>(
              Map.of("bcm2: value", byValue, "bcm2: X", byPoint, "rtr: X", byTrustRegions)));
    }
    figure.write(output, "figure-4", 3);
  }

  /** The relative errors of the value, and of X in the Frobenius norm. */
  record Recovery(double valueError, double pointError) {}

  static Recovery recovery(String solver, Generators.Planted planted, SolverOptions options) {
    SdpResult result = Bcm.solver(solver, options).solve(SdpProblem.maximize(planted.cost()));
    Factor found = result.factor();
    double error = 0;
    double norm = 0;
    for (int row = 0; row < found.rows(); row++) {
      for (int column = 0; column < found.rows(); column++) {
        double entry = planted.factor().innerProduct(row, column);
        error += Math.pow(found.innerProduct(row, column) - entry, 2);
        norm += entry * entry;
      }
    }
    return new Recovery(1 - result.value() / planted.optimum(), Math.sqrt(error / norm));
  }
}
