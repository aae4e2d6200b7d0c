package io.bcm.benchmarks;

import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.core.Bcm;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.Generators;
import io.bcm.problems.io.ProblemFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The comparisons on generated instances: dense matrices, a million vertices, and a large file. */
final class GeneratedParts {
  private static final double NEVER = 3600;

  private static final String PRODUCT =
      """
      import statistics, sys, timeit, numpy
      n, r = int(sys.argv[1]), int(sys.argv[2])
      a, x = numpy.random.rand(n, n), numpy.random.rand(n, r)
      print("seconds", statistics.median(timeit.repeat(lambda: a @ x, number=1, repeat=5)))
      """;

  private static final String LOADTXT =
      """
      import statistics, sys, timeit, numpy
      print("seconds", statistics.median(timeit.repeat(lambda: numpy.loadtxt(sys.argv[1]), number=1, repeat=3)))
      """;

  private final String python;
  private final Path scratch;

  GeneratedParts(String python, Path scratch) {
    this.python = python;
    this.scratch = scratch;
  }

  void dense() throws IOException, InterruptedException {
    Stats.table(
        "One dense epoch against one OpenBLAS product",
        "n",
        "Rank",
        "Threads",
        "Epoch s",
        "Product s",
        "Ratio");
    for (int order : new int[] {5000, 20_000}) {
      SdpProblem problem = SdpProblem.maximize(Generators.dense(order, 1));
      for (int threads = 1; threads <= 2; threads++) {
        List<Double> ends = new ArrayList<>();
        SolverOptions options =
            SolverOptions.defaults()
                .withThreads(threads)
                .withMaxEpochs(6)
                .withGradientTolerance(Double.MIN_NORMAL)
                .withListener(progress -> ends.add(Stats.seconds(progress.elapsed())));
        int rank = Bcm.solver(options).solve(problem).factor().rank();
        double epoch =
            Stats.median(
                IntStream.range(2, ends.size())
                    .mapToObj(k -> ends.get(k) - ends.get(k - 1))
                    .toList());
        double product =
            Timed.run(
                    scratch,
                    NEVER,
                    Map.of("OPENBLAS_NUM_THREADS", Integer.toString(threads)),
                    python,
                    "-c",
                    PRODUCT,
                    order,
                    rank)
                .number("seconds");
        Stats.row(order, rank, threads, epoch, product, epoch / product);
      }
    }
    Stats.table(
        "Dense, n = 5000, until the value is within 1e-6, on two threads",
        "auto s",
        "rtr at rank 100 s",
        "Ratio");
    SdpProblem problem = SdpProblem.maximize(Generators.dense(5000, 1));
    double optimum = Warm.optimum(problem);
    SolverOptions options = SolverOptions.defaults().withThreads(2);
    double auto =
        Stats.median(Warm.repeated(() -> Warm.secondsToValue("auto", problem, options, optimum)));
    double rtr = Warm.secondsToValue("rtr", problem, options.withRank(100), optimum);
    Stats.row(auto, rtr, rtr / auto);
  }

  void scale() throws IOException, InterruptedException {
    Stats.table(
        "To a gap of 1e-4 in a 2 GB heap, whole process",
        "Graph",
        "Vertices",
        "Status",
        "Gap",
        "Rank",
        "Epochs",
        "Seconds",
        "MB",
        "Time ratio",
        "Memory ratio");
    for (String kind : List.of("mesh", "random")) {
      Timed tenth = null;
      for (int vertices : new int[] {(1 << 20) / 10, 1 << 20}) {
        Path file = scratch.resolve("graph.txt");
        Timed.run(
            scratch,
            NEVER,
            Map.of(),
            Comparison.launcher(),
            "generate",
            kind,
            vertices,
            "--output",
            file);
        Timed run =
            Timed.run(
                scratch,
                NEVER,
                Map.of("BCM_JAVA_OPTS", "-Xmx2g"),
                Comparison.launcher(),
                "maxcut",
                file,
                "--gap",
                "1e-4",
                "--time-limit",
                400,
                "--json",
                "--quiet");
        Stats.row(
            kind,
            (long) run.number("\"size\":"),
            run.output().replaceAll("(?s).*\"status\": \"(\\w+).*", "$1"),
            run.number("\"gap\":"),
            (long) run.number("\"rank\":"),
            (long) run.number("\"epochs\":"),
            run.seconds(),
            run.megabytes(),
            tenth == null ? Double.NaN : run.seconds() / tenth.seconds(),
            tenth == null ? Double.NaN : run.megabytes() / tenth.megabytes());
        tenth = run;
      }
    }
  }

  void reading() throws IOException, InterruptedException {
    Stats.table(
        "Reading an edge list", "MB", "Edges", "BCM, to a graph, s", "numpy.loadtxt s", "Ratio");
    Path file = scratch.resolve("graph.edges");
    SplittableRandom random = new SplittableRandom(1);
    int edges = 7_260_000;
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int edge = 0; edge < edges; edge++) {
        out.write(random.nextInt(1_000_000) + "\t" + random.nextInt(1_000_000) + "\n");
      }
    }
    List<Double> times = new ArrayList<>();
    for (int repeat = 0; repeat < 5; repeat++) {
      long began = System.nanoTime();
      Require.that(
          ProblemFiles.read(file, WeightedGraph.class).edgeCount() > 0.99 * edges,
          "edges were lost");
      times.add((System.nanoTime() - began) / 1e9);
    }
    double numpy =
        Timed.run(scratch, NEVER, Map.of(), python, "-c", LOADTXT, file).number("seconds");
    Stats.row(
        Files.size(file) / 1e6, edges, Stats.median(times), numpy, Stats.median(times) / numpy);
  }
}
