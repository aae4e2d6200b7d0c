package io.bcm.benchmarks;

import io.bcm.api.internal.Require;
import io.bcm.problems.io.internal.text.Writers;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Networks and meshes beside an earlier release and LoRADS, and many graphs as one job. */
final class NetworkParts {
  private static final double NEVER = 3600;
  private static final double BASELINE_SECONDS = 300;

  /** LoRADS gets the graphs of up to so many vertices. */
  private static final int SMALL = 20_000;

  private final Comparison options;
  private final Path scratch;

  NetworkParts(Comparison options, Path scratch) {
    this.options = options;
    this.scratch = scratch;
  }

  void networks() throws IOException, InterruptedException {
    Stats.table(
        "Networks and meshes",
        "Graph",
        "Vertices",
        "Rank",
        "Epochs",
        "Solve s",
        "MB",
        "Earlier s",
        "Ratio",
        "Whole s",
        "LoRADS s",
        "Ratio");
    List<Path> graphs = new ArrayList<>(options.graphs());
    for (Networks kind : Networks.values()) {
      graphs.add(kind.write(SMALL, 1, scratch));
      graphs.add(kind.write(10 * SMALL, 1, scratch));
    }
    List<Double> ratios = new ArrayList<>();
    for (Path graph : graphs) {
      ratios.add(compareOn(graph));
    }
    Stats.row("Mean", "", "", "", "", "", "", Stats.geometricMean(ratios), "", "", "");
  }

  private double compareOn(Path graph) throws IOException, InterruptedException {
    Timed ours = maxCut(Comparison.launcher(), graph);
    Require.that(ours.status().equals("certified"), "not certified: " + ours.output());
    double seconds = ours.number("\"solve_seconds\":");
    double earlier =
        options.baseline == null
            ? Double.NaN
            : maxCut(options.baseline, graph).number("\"solve_seconds\":");
    long size = (long) ours.number("\"size\":");
    double whole = Double.NaN;
    double lorads = Double.NaN;
    if (size <= SMALL && options.lorads != null) {
      Path sdpa = asSdpa(graph);
      whole = Timed.run(scratch, NEVER, Map.of(), Comparison.launcher(), "solve", sdpa).seconds();
      lorads = Timed.run(scratch, NEVER, Map.of(), options.lorads, sdpa).seconds();
    }
    Stats.row(
        String.valueOf(graph.getFileName()),
        size,
        (long) ours.number("\"rank\":"),
        (long) ours.number("\"epochs\":"),
        seconds,
        ours.megabytes(),
        earlier,
        earlier / seconds,
        whole,
        lorads,
        lorads / whole);
    return earlier / seconds;
  }

  private Timed maxCut(Object launcher, Path graph) throws IOException, InterruptedException {
    return Timed.run(
        scratch,
        NEVER,
        Map.of(),
        launcher,
        "maxcut",
        graph,
        "--json",
        "--quiet",
        "--time-limit",
        BASELINE_SECONDS,
        "--search-time",
        0);
  }

  private Path asSdpa(Path graph) throws IOException {
    Path sdpa = scratch.resolve(graph.getFileName() + ".dat-s");
    try (Writer out = Files.newBufferedWriter(sdpa)) {
      Writers.sdpa(Warm.maxCut(graph).cost(), out);
    }
    return sdpa;
  }

  void batch() throws IOException, InterruptedException {
    Stats.table("All graphs as one job, whole process", "Graphs", "BCM s", "LoRADS s", "Ratio");
    List<Object> command = new ArrayList<>(List.of(Comparison.launcher(), "solve", "--json"));
    double lorads = 0;
    for (Path graph : options.graphs()) {
      Path sdpa = asSdpa(graph);
      command.add(sdpa);
      lorads +=
          options.lorads == null
              ? Double.NaN
              : Timed.run(scratch, NEVER, Map.of(), options.lorads, sdpa).seconds();
    }
    Timed ours = Timed.run(scratch, NEVER, Map.of(), command.toArray());
    Require.that(
        ours.output().lines().filter(line -> line.contains("\"certified\"")).count()
            == options.graphs().size(),
        "not all are certified: " + ours.output());
    Stats.row(options.graphs().size(), ours.seconds(), lorads, lorads / ours.seconds());
  }
}
