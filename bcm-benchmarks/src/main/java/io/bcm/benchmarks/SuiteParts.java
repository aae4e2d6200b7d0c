package io.bcm.benchmarks;

import io.bcm.api.Effort;
import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import io.bcm.problems.io.ProblemFiles;
import io.bcm.problems.io.internal.text.Writers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comparisons on the suite's graphs. */
final class SuiteParts {
  private static final int REPEATS = 5;
  private static final double LONG_SECONDS = 3;
  private static final double NEVER = 3600;

  private final Comparison options;
  private final Path scratch;
  private final Map<Path, Double> optima = new HashMap<>();

  SuiteParts(Comparison options, Path scratch) {
    this.options = options;
    this.scratch = scratch;
  }

  private static String name(Path graph) {
    return String.valueOf(graph.getFileName()).replaceFirst("\\.\\w+$", "");
  }

  private double optimum(Path graph, SdpProblem problem) {
    return optima.computeIfAbsent(graph, unused -> Warm.optimum(problem));
  }

  void wholeProcess() throws IOException, InterruptedException {
    Stats.table(
        "Whole process and warm JVM against LoRADS and CSDP",
        "Graph",
        "BCM s",
        "MB",
        "error",
        "LoRADS s",
        "MB",
        "error",
        "Ratio",
        "Warm s",
        "Warm ratio",
        "Certificate",
        "CSDP s");
    List<Double> cold = new ArrayList<>();
    List<Double> warm = new ArrayList<>();
    List<Double> shares = new ArrayList<>();
    Timed absent = new Timed(Double.NaN, Double.NaN, "", false);
    for (Path graph : options.graphs()) {
      SdpProblem problem = Warm.maxCut(graph);
      Path sdpa = scratch.resolve("problem.dat-s");
      try (Writer out = Files.newBufferedWriter(sdpa)) {
        Writers.sdpa(problem.cost(), out);
      }
      List<Timed> ours = new ArrayList<>();
      List<Timed> theirs = new ArrayList<>();
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        ours.add(
            Timed.run(scratch, NEVER, Map.of(), Comparison.launcher(), "solve", sdpa, "--json"));
        if (repeat == 0 || theirs.get(0).seconds() < LONG_SECONDS) {
          theirs.add(
              options.lorads == null
                  ? absent
                  : Timed.run(scratch, NEVER, Map.of(), options.lorads, sdpa));
        }
      }
      Timed csdp =
          options.csdp == null || problem.size() > 2000
              ? absent
              : Timed.run(scratch, options.cutOff, Map.of(), options.csdp, sdpa);
      Timed bcm = Timed.median(ours);
      Timed lorads = Timed.median(theirs);
      Require.that(bcm.output().contains("\"certified\""), "not certified: " + bcm.output());
      Effort effort = Warm.median(problem, Warm.ONE_THREAD).effort();
      double seconds = Stats.seconds(effort.elapsed());
      double optimum = optimum(graph, problem);
      cold.add(lorads.seconds() / bcm.seconds());
      warm.add(lorads.seconds() / seconds);
      shares.add(Stats.seconds(effort.certifying()) / seconds);
      Stats.row(
          name(graph),
          bcm.seconds(),
          bcm.megabytes(),
          Math.abs(1 - bcm.number("\"value\":") / optimum),
          lorads.seconds(),
          lorads.megabytes(),
          Math.abs(1 + lorads.number("Primal Objective: +:") / optimum),
          lorads.seconds() / bcm.seconds(),
          seconds,
          lorads.seconds() / seconds,
          shares.get(shares.size() - 1),
          (csdp.cutOff() ? "> " : "") + Stats.cell(csdp.seconds()));
    }
    Stats.row(
        "Mean",
        "",
        "",
        "",
        "",
        "",
        "",
        Stats.geometricMean(cold),
        "",
        Stats.geometricMean(warm),
        shares.stream().mapToDouble(share -> share).average().orElse(Double.NaN),
        "");
  }

  void againstMixing() throws IOException, InterruptedException {
    Stats.table(
        "Until the value is within 1e-6, warm, on one thread",
        "Graph",
        "BCM s",
        "Mixing s",
        "Ratio",
        "Mixing -k 24 s",
        "Ratio");
    List<Double> atDefault = new ArrayList<>();
    List<Double> at24 = new ArrayList<>();
    for (Path graph : options.graphs()) {
      SdpProblem problem = Warm.maxCut(graph);
      double optimum = optimum(graph, problem);
      Path gset = scratch.resolve("graph.txt");
      try (Writer out = Files.newBufferedWriter(gset)) {
        Writers.gset(ProblemFiles.read(graph, WeightedGraph.class), out);
      }
      double ours =
          Stats.median(
              Warm.repeated(() -> Warm.secondsToValue("auto", problem, Warm.ONE_THREAD, optimum)));
      double full = mixing(gset, -1, optimum);
      double narrow = mixing(gset, 24, optimum);
      atDefault.add(full / ours);
      at24.add(narrow / ours);
      Stats.row(
          name(graph),
          ours,
          (full >= options.cutOff ? "> " : "") + Stats.cell(full),
          full / ours,
          (narrow >= options.cutOff ? "> " : "") + Stats.cell(narrow),
          narrow / ours);
    }
    Stats.row("Mean", "", "", Stats.geometricMean(atDefault), "", Stats.geometricMean(at24));
  }

  /** Returns the median of Mixing's own clock when its value arrives, or the cut-off. */
  private double mixing(Path gset, int rank, double optimum) throws IOException {
    List<Double> times = new ArrayList<>();
    while (options.mixing != null
        && times.size() < REPEATS
        && (times.isEmpty() || times.get(0) < 1)) {
      List<String> command =
          new ArrayList<>(
              List.of(options.mixing.toString(), "-s", "maxcut", "-e", "1e-300", "-t", "max"));
      command.addAll(
          rank > 0
              ? List.of("-k", Integer.toString(rank), gset.toString())
              : List.of(gset.toString()));
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      try (BufferedReader lines = process.inputReader(StandardCharsets.ISO_8859_1)) {
        times.add(arrival(lines, optimum));
      } finally {
        process.destroyForcibly().onExit().join();
      }
    }
    return times.isEmpty() ? Double.NaN : Stats.median(times);
  }

  /** A run that settles short of the value counts at the cut-off too. */
  double arrival(BufferedReader lines, double optimum) throws IOException {
    Pattern iteration = Pattern.compile("iter +\\d+ time (\\S+)\\s+fval (\\S+)");
    boolean ran = false;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      Matcher found = iteration.matcher(line);
      ran |= found.lookingAt();
      if (found.lookingAt()
          && (Double.parseDouble(found.group(1)) >= options.cutOff
              || -Double.parseDouble(found.group(2)) >= optimum * (1 - 1e-6))) {
        return Math.min(options.cutOff, Double.parseDouble(found.group(1)));
      }
    }
    Require.that(ran, "Mixing printed no iteration");
    return options.cutOff;
  }

  void threads() throws IOException {
    Stats.table("Two threads against one, warm", "Instance", "One s", "Two s", "Ratio");
    for (Path graph : options.graphs()) {
      SdpProblem problem = Warm.maxCut(graph);
      if (problem.size() >= 20_000) {
        threads(name(graph), problem, SolverOptions.defaults());
      }
    }
    threads(
        "mesh of 102,400, gap 1e-4",
        MaxCut.of(Generators.mesh(320, 1)).relaxation(),
        SolverOptions.defaults().withGap(1e-4));
    threads("dense 5000", SdpProblem.maximize(Generators.dense(5000, 1)), SolverOptions.defaults());
  }

  private static void threads(String name, SdpProblem problem, SolverOptions options) {
    double one = Stats.seconds(Warm.median(problem, options.withThreads(1)).effort().elapsed());
    double two = Stats.seconds(Warm.median(problem, options.withThreads(2)).effort().elapsed());
    Stats.row(name, one, two, one / two);
  }

  void withoutVectors() throws IOException, InterruptedException {
    Stats.table(
        "Without the vector module, warm, on one thread",
        "Graph",
        "Vector s",
        "Plain s",
        "Ratio",
        "Plain gap");
    for (Path graph : options.graphs()) {
      double vector =
          Stats.seconds(Warm.median(Warm.maxCut(graph), Warm.ONE_THREAD).effort().elapsed());
      Timed plain =
          Timed.run(
              scratch,
              NEVER,
              Map.of(),
              Path.of(System.getProperty("java.home"), "bin", "java"),
              "-XX:+UseSerialGC",
              "-XX:+UseTransparentHugePages",
              "-cp",
              System.getProperty("java.class.path"),
              Warm.class.getName(),
              graph);
      Stats.row(
          name(graph),
          vector,
          plain.number("seconds"),
          plain.number("seconds") / vector,
          plain.number("gap"));
    }
  }
}
