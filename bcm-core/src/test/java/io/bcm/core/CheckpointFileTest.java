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
