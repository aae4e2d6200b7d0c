package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFileTest {
  @TempDir Path folder;

  private final SdpProblem problem =
      SdpProblem.maximize(
          CostMatrix.builder(5)
              .addSymmetric(0, 1, -1)
              .addSymmetric(1, 2, -1)
              .addSymmetric(2, 3, -1)
              .addSymmetric(3, 4, -1)
              .addSymmetric(4, 0, -1)
              .add(2, 2, 0.5)
              .build()
              .plusRankOne(0.25, new double[] {1, 0, 3, 0, -1}));
  private final SolverOptions twoEpochs = SolverOptions.defaults().withMaxEpochs(2);
  private final List<IOException> failures = new ArrayList<>();

  private CheckpointFile open(Path file, SdpProblem posed) throws IOException {
    return CheckpointFile.open(file, posed, Duration.ZERO, failures::add);
  }

  @Test
  void aSecondSolveResumesAndEpochsAddUp() throws IOException {
    Path file = folder.resolve("run.ckpt");
    assertThat(open(file, problem).savedEpoch()).isEmpty();
    SdpResult first = open(file, problem).solve(Bcm::solver, twoEpochs, null);
    List<Double> values = new ArrayList<>();
    open(file, problem)
        .solve(Bcm::solver, twoEpochs.withListener(progress -> values.add(progress.value())), null);
    assertThat(values.get(0)).isCloseTo(first.value(), within(1e-12));
    assertThat(open(file, problem).savedEpoch()).hasValue(4);
    assertThat(failures).isEmpty();
  }

  @Test
  void aVersion1FileOpensWhole() throws IOException {
    Path file =
        Files.copy(Path.of("src/test/resources/version-1.ckpt"), folder.resolve("old.ckpt"));
    double[] stored = new double[25];
    ByteBuffer.wrap(Files.readAllBytes(file), 60, 200).slice().asDoubleBuffer().get(stored);
    CheckpointFile checkpoint = open(file, problem);
    assertThat(checkpoint.savedEpoch()).hasValue(2);
    assertThat(checkpoint.solve(Bcm::solver, twoEpochs.withMaxEpochs(0), null).factor().toArray())
        .containsExactly(stored, within(1e-15));
  }

  /** The file was written by release 1.0.0, which had no presolve. */
  @Test
  void aVersion1FileOfAProblemThatIsNowTakenApartResumes() throws IOException {
    CostMatrix.Builder cost = CostMatrix.builder(12);
    for (int[] edge :
        new int[][] {
          {0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {5, 6}, {6, 7}, {7, 8}, {8, 9}, {9, 5}, {9, 10}
        }) {
      cost.addSymmetric(edge[0], edge[1], -1);
    }
    Path file =
        Files.copy(Path.of("src/test/resources/version-1-leaves.ckpt"), folder.resolve("old.ckpt"));
    CheckpointFile checkpoint = open(file, SdpProblem.maximize(cost.build()));
    assertThat(checkpoint.savedEpoch()).hasValue(6);
    List<Double> values = new ArrayList<>();
    SdpResult result =
        checkpoint.solve(
            Bcm::solver,
            SolverOptions.defaults().withListener(progress -> values.add(progress.value())),
            null);
    double optimum = 3 + 10 * Math.cos(Math.PI / 5) + 6;
    assertThat(result.isCertified()).isTrue();
    assertThat(optimum).isBetween(result.value() - 1e-12, result.bound());
    assertThat(values.get(0)).isGreaterThan(0.97 * optimum);
  }

  @Test
  void anyDamageIsRefusedAndLeftUntouched() throws IOException {
    Path file = folder.resolve("run.ckpt");
    open(file, problem).solve(Bcm::solver, twoEpochs, null);
    byte[] whole = Files.readAllBytes(file);
    assertThatThrownBy(() -> open(file, problem.withSense(Sense.MINIMIZE)))
        .hasMessageContaining("another problem");
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 0x40;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(file, damaged);
        assertThatThrownBy(() -> open(file, problem))
            .isInstanceOf(IOException.class)
            .hasMessageContaining("damaged");
        assertThat(file).hasBinaryContent(damaged);
      }
    }
  }

  @Test
  void aFailingDiskDoesNotEndTheSolve() throws IOException {
    SdpResult result =
        open(folder.resolve("gone/run.ckpt"), problem)
            .solve(Bcm::solver, SolverOptions.defaults(), null);
    assertThat(result.isCertified()).isTrue();
    assertThat(failures).hasSizeGreaterThan(1);
  }
}
