package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SynchronizationTest {
  private static Rotation near(int dimension, double spread, Random random) {
    return dimension == 2
        ? Rotation.ofAngle(spread * random.nextGaussian())
        : Rotation.ofQuaternion(
            spread * random.nextGaussian(),
            spread * random.nextGaussian(),
            spread * random.nextGaussian(),
            1);
  }

  /** Two chains that do not touch, each with some loop closures. */
  private static Synchronization measured(
      List<Rotation> truth, int closures, double noise, Random random) {
    Synchronization.Builder builder = Synchronization.builder();
    int half = truth.size() / 2;
    IntStream.range(0, truth.size()).forEach(pose -> builder.addPose("p" + pose));
    for (int k = 0; k < truth.size() + closures; k++) {
      int from = k < truth.size() ? k : random.nextInt(truth.size());
      int to = from / half * half + (k < truth.size() ? (from + 1) % half : random.nextInt(half));
      Rotation relative =
          truth
              .get(from)
              .inverse()
              .times(truth.get(to))
              .times(near(truth.get(0).dimension(), noise, random));
      builder.addMeasurement("p" + from, "p" + to, relative, 0.5 + random.nextDouble());
    }
    return builder.build();
  }

  @ParameterizedTest
  @CsvSource({"2,6,4", "3,6,4", "2,600,10", "3,600,10", "3,60,300"})
  void plantedRotationsAreRecoveredWithoutNoise(int dimension, int poses, int closures) {
    Random random = new Random(poses);
    List<Rotation> truth = Stream.generate(() -> near(dimension, 5, random)).limit(poses).toList();
    SynchronizationSolution solution = measured(truth, closures, 0, random).solve();
    assertThat(solution.relaxation().isCertified()).isTrue();
    assertThat(solution.relaxation().effort().epochs()).isLessThan(100);
    for (int pose = 0; pose < poses; pose++) {
      Rotation expected =
          truth.get(pose < poses / 2 ? 0 : poses / 2).inverse().times(truth.get(pose));
      assertThat(expected.inverse().times(solution.rotations().get("p" + pose)).angle())
          .isCloseTo(0, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void heavyNoiseLeavesAnHonestGapAndTrueRotations(int dimension) {
    Random random = new Random(1);
    List<Rotation> truth = Stream.generate(() -> near(dimension, 5, random)).limit(80).toList();
    Synchronization problem = measured(truth, 300, 3, random);
    SynchronizationSolution solution = problem.solve();
    assertThat(solution.relaxation().isCertified()).isTrue();
    assertThat(solution.objective()).isBetween(1.01 * solution.bound(), problem.objective(truth));
    for (Rotation rotation : solution.rotations().values()) {
      assertThat(
              new LUDecomposition(MatrixUtils.createRealMatrix(rotation.matrix())).getDeterminant())
          .isCloseTo(1, within(1e-12));
    }
  }

  /** The misclosure of a cycle is shared equally, and each edge then costs 4(1 − cos θ). */
  @Test
  void aTriangleHasItsClosedForm() {
    SynchronizationSolution solution =
        Synchronization.builder()
            .addMeasurement("a", "b", Rotation.ofAngle(0.5), 1)
            .addMeasurement("b", "c", Rotation.ofAngle(0.25), 1)
            .addMeasurement("a", "c", Rotation.ofAngle(1.05), 1)
            .build()
            .solve();
    assertThat(solution.objective()).isCloseTo(12 * (1 - Math.cos(0.1)), within(1e-9));
    assertThat(solution.rotations().get("b").angle()).isCloseTo(0.6, within(1e-5));
  }

  @Property(tries = 100, seed = "1")
  void quaternionsAndMatricesConvertBothWays(@ForAll long seed) {
    Rotation rotation = near(3, 5, new Random(seed));
    double[] q = rotation.quaternion();
    assertThat(
            Rotation.ofQuaternion(-3 * q[0], -3 * q[1], -3 * q[2], -3 * q[3])
                .inverse()
                .times(Rotation.ofMatrix(rotation.matrix()))
                .angle())
        .isCloseTo(0, within(1e-12));
    assertThat(Rotation.ofQuaternion(0, 0, 1, 1).matrix()[1][0]).isCloseTo(1, within(1e-15));
    assertThatThrownBy(() -> Rotation.ofMatrix(new double[][] {{1, 0}, {0, -1}}))
        .hasMessageContaining("no rotation");
  }
}
