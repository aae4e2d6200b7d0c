package io.bcm.benchmarks;

import io.bcm.api.internal.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whole processes with constraints and to a proved optimum, against the faster of two peers. */
final class PeerParts {
  private static final int REPEATS = 3;
  private static final double LONG_SECONDS = 5;
  private static final double NEVER = 3600;

  private final Comparison options;
  private final Path scratch;

  PeerParts(Comparison options, Path scratch) {
    this.options = options;
    this.scratch = scratch;
  }

  private Timed median(double limit, Object... command) throws IOException, InterruptedException {
    List<Timed> runs = new ArrayList<>();
    while (runs.size() < REPEATS && (runs.isEmpty() || runs.get(0).seconds() < LONG_SECONDS)) {
      runs.add(Timed.run(scratch, limit, Map.of(), command));
    }
    return Timed.median(runs);
  }

  private Timed peer(@Nullable Path binary, Object... arguments)
      throws IOException, InterruptedException {
    return binary == null
        ? new Timed(Double.POSITIVE_INFINITY, Double.NaN, "", false)
        : median(options.cutOff, Stream.concat(Stream.of(binary), Stream.of(arguments)).toArray());
  }

  private static String cell(Timed run) {
    return (run.cutOff() ? "> " : "") + Stats.cell(run.seconds());
  }

  void constraints() throws IOException, InterruptedException {
    Stats.table(
        "With constraints, whole process",
        "File",
        "BCM s",
        "SDPLR s",
        "LoRADS s",
        "Ratio to the faster");
    List<Double> ratios = new ArrayList<>();
    for (Path file : options.endingIn(".dat-s")) {
      Timed bcm = median(NEVER, Comparison.launcher(), "solve", file, "--json");
      Require.that(bcm.status().equals("certified"), "not certified: " + bcm.output());
      Timed sdplr = peer(options.sdplr, file);
      Timed lorads = peer(options.lorads, file);
      ratios.add(Math.min(sdplr.seconds(), lorads.seconds()) / bcm.seconds());
      Stats.row(
          String.valueOf(file.getFileName()).replace(".dat-s", ""),
          bcm.seconds(),
          cell(sdplr),
          cell(lorads),
          ratios.get(ratios.size() - 1));
    }
    Stats.row("Mean", "", "", "", Stats.geometricMean(ratios));
  }

  void bisection() throws IOException, InterruptedException {
    Stats.table(
        "Bisection against Max-Cut on meshes, whole process",
        "Vertices",
        "Status",
        "Bisect s",
        "MB",
        "Max-Cut s",
        "MB",
        "Time ratio");
    Path mesh = scratch.resolve("mesh.txt");
    for (int size : new int[] {10_000, 30_000, 100_000}) {
      Timed.run(
          scratch,
          NEVER,
          Map.of(),
          Comparison.launcher(),
          "generate",
          "mesh",
          size,
          "--output",
          mesh);
      Timed bisect = median(NEVER, Comparison.launcher(), "bisect", mesh, "--json");
      Timed maxCut = median(NEVER, Comparison.launcher(), "maxcut", mesh, "--json");
      Stats.row(
          size,
          bisect.status(),
          bisect.seconds(),
          bisect.megabytes(),
          maxCut.seconds(),
          maxCut.megabytes(),
          bisect.seconds() / maxCut.seconds());
    }
  }

  void exact() throws IOException, InterruptedException {
    Stats.table(
        "To a proved optimum, whole process",
        "Graph",
        "BCM s",
        "Nodes",
        "MADAM s",
        "BiqBin s",
        "Ratio to the faster",
        "Two threads s",
        "Their gain");
    List<Double> ratios = new ArrayList<>();
    for (Path graph : options.graphs()) {
      // The peers write a file beside their input.
      Path file = Files.copy(graph, scratch.resolve("graph"), StandardCopyOption.REPLACE_EXISTING);
      Timed one =
          median(NEVER, Comparison.launcher(), "maxcut", file, "--exact", "--json", "--threads", 1);
      Timed two =
          median(NEVER, Comparison.launcher(), "maxcut", file, "--exact", "--json", "--threads", 2);
      Timed madam = peer(options.madam, file);
      Timed biqbin = peer(options.biqbin, file);
      for (Timed peer : List.of(madam, biqbin)) {
        double theirs = peer.number("Maximum value =");
        Require.that(
            peer.cutOff() || Double.isNaN(theirs) || theirs == one.number("\"objective\":"),
            "the optima differ on " + graph);
      }
      ratios.add(Math.min(madam.seconds(), biqbin.seconds()) / one.seconds());
      Stats.row(
          String.valueOf(graph.getFileName()),
          one.seconds(),
          (long) one.number("\"nodes\":"),
          cell(madam),
          cell(biqbin),
          ratios.get(ratios.size() - 1),
          two.seconds(),
          one.seconds() / two.seconds());
    }
    Stats.row("Mean", "", "", "", "", Stats.geometricMean(ratios), "", "");
  }
}
