package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.SdpProblem;
import io.bcm.core.CheckpointFile;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.ProblemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, and real signals. */
class ProcessTest {
  @TempDir Path folder;

  private Process start(Object... arguments) throws IOException {
    return startInHeap("1g", arguments);
  }

  private Process startInHeap(String heap, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseSerialGC",
                "-XX:NewRatio=12",
                "--add-modules",
                "jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    return new ProcessBuilder(command)
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }

  private Outcome outcomeOf(Process process) throws Exception {
    try {
      assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
      return new Outcome(
          process.exitValue(),
          Files.readString(folder.resolve("out")),
          Files.readString(folder.resolve("err")));
    } finally {
      process.destroyForcibly();
    }
  }

  private void awaitNewSave(Path checkpoint, Process process) throws Exception {
    Object before = Files.exists(checkpoint) ? Files.getLastModifiedTime(checkpoint) : "";
    while (!Files.exists(checkpoint) || Files.getLastModifiedTime(checkpoint).equals(before)) {
      assertThat(process.isAlive()).as(Files.readString(folder.resolve("err"))).isTrue();
      Thread.sleep(5);
    }
  }

  @Test
  void theFileThatOutputIsRedirectedToIsNotReplaced() throws IOException, InterruptedException {
    Path graph = Files.writeString(folder.resolve("graph.txt"), "a b\nb c\n");
    assertThat(start("maxcut", graph, "--output", "/dev/stdout").waitFor()).isEqualTo(2);
    assertThat(folder.resolve("err")).content().contains("redirected");
  }

  @Test
  @Tag("long")
  void twentyKillsLoseNoCheckpointAndTheLastRunIsCertified() throws Exception {
    Path graph = folder.resolve("torus.txt");
    Path checkpoint = folder.resolve("run.ckpt");
    Outcome.of("", "generate", "torus", 6400, "--output", graph);
    Outcome reference = Outcome.of("", "maxcut", graph, "--json");
    SdpProblem problem = MaxCut.of(ProblemFiles.read(graph, WeightedGraph.class)).relaxation();
    Random random = new Random(1);
    long saved = 0;
    for (int kill = 0; kill < 20; kill++) {
      // Saving after every epoch puts most kills in the middle of a save.
      Process process =
          start(
              "maxcut", graph, "--gap", 1e-9, "--checkpoint", checkpoint, "--checkpoint-every", 0);
      try {
        awaitNewSave(checkpoint, process);
        Thread.sleep(random.nextInt(120));
      } finally {
        process.destroyForcibly().waitFor();
      }
      long epoch =
          CheckpointFile.open(checkpoint, problem, Duration.ZERO, failure -> {})
              .savedEpoch()
              .orElseThrow();
      assertThat(epoch).isGreaterThan(saved);
      saved = epoch;
    }
    Outcome last = outcomeOf(start("maxcut", graph, "--json", "--checkpoint", checkpoint));
    assertThat(last.code()).isZero();
    assertThat(last.number("resumed_from_epoch")).isEqualTo((double) saved);
    assertThat(last.number("value"))
        .isBetween(reference.number("value") * (1 - 1e-5), reference.number("bound"));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("torus.txt", "run.ckpt", "out", "err");
  }

  @Test
  @Tag("long")
  void aHeapTooSmallForTheRankStillGivesACutAndATrueBound() throws Exception {
    Path graph = folder.resolve("random.txt");
    Outcome.of("", "generate", "random", 20_000, "--output", graph);
    Outcome outcome =
        outcomeOf(
            startInHeap("18m", "maxcut", graph, "--json", "--output", folder.resolve("cut.csv")));
    assertThat(outcome.code()).as(outcome.err()).isEqualTo(3);
    assertThat(outcome.out()).containsAnyOf("rank_limit", "memory_limit");
    assertThat(Outcome.of("", "maxcut", graph, "--json", "--gap", 1e-4).number("value"))
        .isBetween(outcome.number("objective"), outcome.number("bound"));
    assertThat(Files.readAllLines(folder.resolve("cut.csv"))).hasSize(20_001);
  }

  @Test
  @Tag("long")
  void sigtermPrintsAndWritesTheBestAnswer() throws Exception {
    Path graph = folder.resolve("torus.txt");
    Path checkpoint = folder.resolve("run.ckpt");
    Outcome.of("", "generate", "torus", 6400, "--output", graph);
    Process process =
        start(
            "maxcut",
            graph,
            "--json",
            "--solver",
            "bcm",
            "--gap",
            1e-9,
            "--output",
            folder.resolve("cut.csv"),
            "--checkpoint",
            checkpoint,
            "--checkpoint-every",
            0.1);
    awaitNewSave(checkpoint, process);
    process.destroy();
    Outcome outcome = outcomeOf(process);
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out()).contains("\"cancelled\"");
    assertThat(Outcome.of("", "maxcut", graph, "--json").number("value"))
        .isBetween(outcome.number("value"), outcome.number("bound"));
    assertThat(Files.readAllLines(folder.resolve("cut.csv"))).hasSize(6401);
  }
}
