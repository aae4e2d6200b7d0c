package io.bcm.benchmarks;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.ProblemFiles;
import io.bcm.problems.io.internal.text.Writers;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answers and bounds that BCM and a specialist hold after the same time, on one thread each.
 */
final class AnswerParts {
  private static final int SECONDS = 5;
  private static final int BOUND_SECONDS = 10;
  private static final double NEVER = 3600;
  private static final String OBJECTIVE = "\"objective\":";

  /** Ten runs of Leiden to convergence, on a file in Gset's format. */
  private static final String LEIDEN =
      """
      import sys, igraph, leidenalg
      head, *rows = (line.split() for line in open(sys.argv[1]))
      graph = igraph.Graph(int(head[0]), [(int(row[0]) - 1, int(row[1]) - 1) for row in rows])
      weights = [float(row[2]) for row in rows]
      runs = (leidenalg.find_partition(graph, leidenalg.ModularityVertexPartition, weights=weights, n_iterations=-1, seed=seed) for seed in range(10))
      found = sorted(graph.modularity(run.membership, weights) for run in runs)
      print("median", found[5], "best", found[9])
      """;

  private final Comparison options;
  private final Path scratch;

  AnswerParts(Comparison options, Path scratch) {
    this.options = options;
    this.scratch = scratch;
  }

  private Timed run(@Nullable Object binary, Object... arguments)
      throws IOException, InterruptedException {
    return binary == null
        ? new Timed(Double.NaN, Double.NaN, "", false)
        : Timed.run(
            scratch,
            NEVER,
            Map.of(),
            Stream.concat(Stream.of(binary), Stream.of(arguments)).toArray());
  }

  private Timed bcm(String command, Path file, String flags)
      throws IOException, InterruptedException {
    return run(
        Comparison.launcher(),
        Stream.concat(
                Stream.of(command, file), Stream.of(("--json --threads 1 " + flags).split(" ")))
            .toArray());
  }

  private static String searchFor(int seconds) {
    return "--time-limit " + seconds + " --search-time " + seconds;
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "");
  }

  /** SCIP writes 1e20 where it has nothing. */
  private static String cell(Timed run, String before) {
    double number = run.number(before);
    return Math.abs(number) < 1e20
        ? new BigDecimal(number).round(new MathContext(7)).stripTrailingZeros().toPlainString()
        : "–";
  }

  void cuts() throws IOException, InterruptedException {
    Stats.table(
        "Cuts and dense QUBOs", "File", "Default", "5 s", "BURER2002", "PALUBECKIS2004bMST2");
    for (Path graph : options.graphs()) {
      Stats.row(
          name(graph),
          cell(bcm("maxcut", graph, ""), OBJECTIVE),
          cell(bcm("maxcut", graph, searchFor(SECONDS)), OBJECTIVE),
          mqlib("-fM", graph, "BURER2002"),
          mqlib("-fM", graph, "PALUBECKIS2004bMST2"));
    }
    for (Path qubo : options.endingIn(".sparse")) {
      Stats.row(
          name(qubo),
          cell(bcm("qubo", qubo, "--maximize"), OBJECTIVE),
          cell(bcm("qubo", qubo, "--maximize " + searchFor(SECONDS)), OBJECTIVE),
          mqlib("-fQ", qubo, "BURER2002"),
          mqlib("-fQ", qubo, "PALUBECKIS2004bMST2"));
    }
  }

  private String mqlib(String kind, Path file, String heuristic)
      throws IOException, InterruptedException {
    return cell(run(options.mqlib, kind, file, "-h", heuristic, "-r", SECONDS), "\",");
  }

  void programs() throws IOException, InterruptedException {
    Stats.table("Binary programs", "Program", "Answer in 5 s", "SCIP's", "Bound in 10 s", "SCIP's");
    for (Path file : options.endingIn(".lp")) {
      Stats.row(
          name(file),
          cell(bcm("qubo", file, searchFor(SECONDS)), OBJECTIVE),
          cell(scip(file, SECONDS), "Primal Bound +:"),
          cell(bcm("qubo", file, "--exact --time-limit " + BOUND_SECONDS), "\"objective_bound\":"),
          cell(scip(file, BOUND_SECONDS), "Dual Bound +:"));
    }
  }

  private Timed scip(Path file, int seconds) throws IOException, InterruptedException {
    return run(
        options.scip,
        "-c",
        "set limits time " + seconds,
        "-c",
        "read " + file,
        "-c",
        "optimize",
        "-c",
        "quit");
  }

  void sides() throws IOException, InterruptedException {
    Stats.table("Bisections", "Graph", "2 s", "5 s", "METIS, one run", "s", "The best of 100", "s");
    for (Path graph : options.endingIn(".graph")) {
      // METIS writes a file beside its input.
      Path file =
          Files.copy(graph, scratch.resolve("sides.graph"), StandardCopyOption.REPLACE_EXISTING);
      Timed one = run(options.metis, "-ptype=rb", "-ufactor=1", file, 2);
      Timed many = run(options.metis, "-ptype=rb", "-ufactor=1", "-ncuts=100", file, 2);
      Stats.row(
          name(graph),
          cell(bcm("bisect", file, "--time-limit 2"), OBJECTIVE),
          cell(bcm("bisect", file, "--time-limit " + SECONDS), OBJECTIVE),
          cell(one, "Edgecut:"),
          one.seconds(),
          cell(many, "Edgecut:"),
          many.seconds());
    }
    Stats.table("A bisection's search, without the relaxation", "Vertices", "Cut", "Seconds", "MB");
    Path mesh = scratch.resolve("mesh.txt");
    for (int size : new int[] {100_000, 1_000_000}) {
      run(Comparison.launcher(), "generate", "mesh", size, "--output", mesh);
      Timed search = bcm("bisect", mesh, "--max-epochs 0");
      Stats.row(size, cell(search, OBJECTIVE), search.seconds(), search.megabytes());
    }
  }

  void communities() throws IOException, InterruptedException {
    Stats.table(
        "Communities",
        "Graph",
        "Default",
        "Bound",
        "s",
        "Search of 5 s",
        "Leiden, median",
        "The best of 10",
        "s for all");
    Path edges = scratch.resolve("edges.txt");
    for (Path graph : options.graphs()) {
      try (Writer out = Files.newBufferedWriter(edges)) {
        Writers.gset(ProblemFiles.read(graph, WeightedGraph.class), out);
      }
      Timed usual = bcm("communities", graph, "--parts any");
      Timed leiden = run(options.python, "-c", LEIDEN, edges);
      Stats.row(
          name(graph),
          cell(usual, OBJECTIVE),
          cell(usual, "\"objective_bound\":"),
          usual.seconds(),
          cell(bcm("communities", graph, "--parts any " + searchFor(SECONDS)), OBJECTIVE),
          cell(leiden, "median"),
          cell(leiden, "best"),
          leiden.seconds());
    }
  }

  void inference() throws IOException, InterruptedException {
    Stats.table(
        "Graphical models, with at most 10 s",
        "Model",
        "Energy",
        "Bound",
        "s",
        "toulbar2's energy",
        "Proved",
        "s");
    for (Path model : options.endingIn(".wcsp")) {
      Timed ours = bcm("infer", model, "--exact --time-limit " + BOUND_SECONDS);
      Timed theirs = run(options.toulbar2, model, "-timer=" + BOUND_SECONDS);
      Stats.row(
          name(model),
          cell(ours, OBJECTIVE),
          cell(ours, "\"objective_bound\":"),
          ours.seconds(),
          cell(theirs, "(?:New solution|Optimum):"),
          theirs.output().contains("Optimum:") ? "yes" : "no",
          theirs.seconds());
    }
  }
}
