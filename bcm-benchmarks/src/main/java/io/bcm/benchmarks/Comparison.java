package io.bcm.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times BCM and other solvers in turn, and prints Markdown tables. */
@Command(
    name = "compare",
    mixinStandardHelpOptions = true,
    description = "Time BCM at its defaults, and other solvers, in turn. Needs GNU time.")
final class Comparison implements Callable<Integer> {
  enum Part {
    PROCESS,
    BATCH,
    NETWORKS,
    MIXING,
    THREADS,
    PLAIN,
    DENSE,
    MESH,
    RANDOM,
    READING,
    START,
    CUTS,
    PROGRAMS,
    SIDES,
    COMMUNITIES,
    INFERENCE,
    CONSTRAINTS,
    BISECTION,
    EXACT,
    NODE,
    STOPS,
    ALLOCATION
  }

  @Parameters(
      paramLabel = "GRAPH",
      description =
          "The suite: graphs, SDPA files for CONSTRAINTS, LP files for PROGRAMS, and .sparse QUBOs for CUTS.")
  List<Path> files = List.of();

  @Option(names = "--lorads", description = "The LoRADS binary.")
  @Nullable Path lorads;

  @Option(names = "--baseline", description = "The launcher of an earlier release.")
  @Nullable Path baseline;

  @Option(names = "--sdplr", description = "The SDPLR binary.")
  @Nullable Path sdplr;

  @Option(
      names = "--madam",
      description =
          "A script that runs MADAM on the file it is given, with its least number of workers, two.")
  @Nullable Path madam;

  @Option(
      names = "--biqbin",
      description = "A script that runs BiqBin on the file it is given, on one thread.")
  @Nullable Path biqbin;

  @Option(names = "--scip", description = "The SCIP binary.")
  @Nullable Path scip;

  @Option(names = "--mqlib", description = "The MQLib binary.")
  @Nullable Path mqlib;

  @Option(names = "--metis", description = "The gpmetis binary.")
  @Nullable Path metis;

  @Option(names = "--toulbar2", description = "The toulbar2 binary.")
  @Nullable Path toulbar2;

  @Option(names = "--mixing", description = "The Mixing binary.")
  @Nullable Path mixing;

  @Option(
      names = "--csdp",
      description = "The CSDP binary, which gets the graphs of up to 2000 vertices.")
  @Nullable Path csdp;

  @Option(
      names = "--python",
      description =
          "A Python with NumPy on OpenBLAS, and with leidenalg for COMMUNITIES (default: ${DEFAULT-VALUE}).")
  String python = "python3";

  @Option(
      names = "--parts",
      split = ",",
      description = "Which of ${COMPLETION-CANDIDATES} to run (default: all).")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--cut-off",
      description =
          "The seconds after which a peer is stopped, except LoRADS on Max-Cut (default: ${DEFAULT-VALUE}).")
  double cutOff = 20;

  @Override
  public Integer call() throws IOException, InterruptedException {
    boolean boxes = false;
    Path scratch = Files.createTempDirectory("bcm-benchmarks");
    try {
      SuiteParts suite = new SuiteParts(this, scratch);
      GeneratedParts generated = new GeneratedParts(python, scratch);
      System.out.println(
          "Java "
              + Runtime.version()
              + ", "
              + Runtime.getRuntime().availableProcessors()
              + " processors");
      // The launcher may have to build first.
      Timed.run(scratch, 600, Map.of(), launcher(), "--version");
      for (Part part : parts) {
        switch (part) {
          case PROCESS -> suite.wholeProcess();
          case BATCH -> new NetworkParts(this, scratch).batch();
          case NETWORKS -> new NetworkParts(this, scratch).networks();
          case MIXING -> suite.againstMixing();
          case THREADS -> suite.threads();
          case PLAIN -> suite.withoutVectors();
          case DENSE -> generated.dense();
          case MESH -> generated.scale("mesh", 10_000_000, "");
          case RANDOM -> generated.scale("random", 1 << 20, "-Xmx2g");
          case START -> generated.coldStart();
          case EXACT -> new PeerParts(this, scratch).exact();
          case NODE -> NodePart.run();
          case STOPS -> StopPart.run();
          case CUTS -> new AnswerParts(this, scratch).cuts();
          case PROGRAMS -> new AnswerParts(this, scratch).programs();
          case COMMUNITIES -> new AnswerParts(this, scratch).communities();
          case INFERENCE -> new AnswerParts(this, scratch).inference();
          case SIDES -> new AnswerParts(this, scratch).sides();
          case CONSTRAINTS -> new PeerParts(this, scratch).constraints();
          case BISECTION -> new PeerParts(this, scratch).bisection();
          case ALLOCATION -> boxes = Allocation.findsBoxing();
          case READING -> generated.reading();
        }
      }
    } finally {
      try (Stream<Path> made = Files.list(scratch)) {
        for (Path file : made.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(scratch);
    }
    return boxes ? 1 : 0;
  }

  List<Path> graphs() {
    return files.stream()
        .filter(file -> !file.toString().matches(".*\\.(dat-s|lp|sparse|wcsp|uai)"))
        .toList();
  }

  List<Path> endingIn(String extension) {
    return files.stream().filter(file -> file.toString().endsWith(extension)).toList();
  }

  static String launcher() {
    return System.getProperty("bcm.launcher", "bin/bcm");
  }
}
