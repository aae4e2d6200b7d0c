package io.bcm.problems.internal.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Paces;
import io.bcm.problems.internal.search.Temperatures;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The parts of the search, against energies from the definition and against brute force. */
class MovesTest {
  private static final double ROUNDING = 1e-9;

  private final Random random = new Random(1);

  /** Sparse to full, with whole or real weights, and with or without a rank-one term. */
  private StoredMatrix matrix(int size, boolean mayHaveTerm) {
    CostMatrix.Builder builder = CostMatrix.builder(size);
    double fill = random.nextDouble();
    boolean whole = random.nextBoolean();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        if (random.nextDouble() < fill * fill) {
          builder.addSymmetric(row, column, whole ? random.nextInt(-2, 3) : random.nextGaussian());
        }
      }
    }
    CostMatrix matrix = builder.build();
    return (StoredMatrix)
        (mayHaveTerm && random.nextBoolean()
            ? matrix.plusRankOne(-0.5, random.doubles(size).toArray())
            : matrix);
  }

  private Landscape landscape(StoredMatrix matrix) {
    return new Landscape(
        Rows.forRepeatedUse(matrix), matrix.lowRank, random.nextBoolean() ? 1 : -1);
  }

  private static boolean[] spins(int bits, int size) {
    boolean[] spins = new boolean[size];
    for (int row = 0; row < size; row++) {
      spins[row] = (bits >> row & 1) == 1;
    }
    return spins;
  }

  private static double energy(StoredMatrix matrix, int sign, boolean[] spins) {
    double sum = 0;
    for (int row = 0; row < spins.length; row++) {
      for (int column = 0; column < row; column++) {
        sum += 2 * matrix.get(row, column) * (spins[row] == spins[column] ? 1 : -1);
      }
    }
    return sign * sum;
  }

  @Test
  void anAvalancheIsKeptExactlyWhenItsLossIsAllowed() {
    Noise noise = new Noise(random);
    int compound = 0;
    for (int trial = 0; trial < 300; trial++) {
      StoredMatrix matrix = matrix(12, true);
      Landscape landscape = landscape(matrix);
      Spins spins = new Spins(landscape, spins(random.nextInt(), 12));
      Avalanche avalanche = new Avalanche(spins, noise);
      for (int seed = 0; seed < 12; seed++) {
        double before = spins.energy;
        double alone = spins.gain(seed);
        double gain = avalanche.tryFrom(seed, 1.5, 0.5, random);
        compound += gain > alone + ROUNDING ? 1 : 0;
        assertThat(gain).isGreaterThan(alone - ROUNDING);
        assertThat(energy(matrix, landscape.sign, spins.candidate().spins))
            .isCloseTo(spins.energy, within(ROUNDING))
            .isCloseTo(gain > -1.5 ? before + gain : before, within(ROUNDING));
      }
    }
    assertThat(compound).isGreaterThan(1000);
  }

  @Test
  void aPairIsFlippedExactlyWhenItGains() {
    for (int trial = 0; trial < 500; trial++) {
      StoredMatrix matrix = matrix(8, false);
      Landscape landscape = landscape(matrix);
      boolean[] start = spins(random.nextInt(), 8);
      for (int k = landscape.rows.begin(0); k < landscape.rows.end(0); k++) {
        boolean[] flipped = start.clone();
        flipped[0] ^= true;
        flipped[landscape.rows.columns()[k]] ^= true;
        Spins spins = new Spins(landscape, start);
        boolean gains = energy(matrix, landscape.sign, flipped) > spins.energy + ROUNDING;
        spins.visitPairs(0, k, k + 1, ROUNDING, new double[] {1}, -k);
        assertThat(spins.candidate().spins).isEqualTo(gains ? flipped : start);
      }
    }
  }

  @Test
  void eliminationKeepsTheOptimumAndEveryDifferenceOfEnergies() {
    int removed = 0;
    for (int trial = 0; trial < 300; trial++) {
      StoredMatrix matrix = matrix(10, false);
      Landscape whole = landscape(matrix);
      Core core = new Core(whole, () -> false);
      int size = core.landscape.size;
      removed += size > 0 ? 10 - size : 0;
      double optimum =
          IntStream.range(0, 1 << 9)
              .mapToDouble(bits -> energy(matrix, whole.sign, spins(bits, 10)))
              .max()
              .orElseThrow();
      DoubleSummaryStatistics offsets = new DoubleSummaryStatistics();
      double best = Double.NEGATIVE_INFINITY;
      for (int bits = 0; bits < 1 << size; bits++) {
        boolean[] extended = core.extend(spins(bits, size));
        assertThat(core.restrict(extended)).isEqualTo(spins(bits, size));
        double energy = energy(matrix, whole.sign, extended);
        offsets.accept(energy - new Spins(core.landscape, spins(bits, size)).energy);
        best = Math.max(best, energy);
      }
      assertThat(best).isCloseTo(optimum, within(ROUNDING));
      assertThat(offsets.getMax()).isCloseTo(offsets.getMin(), within(ROUNDING));
    }
    assertThat(removed).isGreaterThan(50);
  }

  @Test
  void aContractionHoldsItsParentsAndEveryDifferenceOfEnergies() {
    for (int trial = 0; trial < 300; trial++) {
      StoredMatrix matrix = matrix(14, true);
      Landscape whole = landscape(matrix);
      List<Candidate> parents =
          random.ints(3).mapToObj(bits -> new Spins(whole, spins(bits, 14)).candidate()).toList();
      Contraction contraction = new Contraction(whole, parents);
      double offset =
          parents.get(0).energy - new Spins(contraction.bundles, contraction.ofParent(0)).energy;
      for (int parent = 0; parent < 3; parent++) {
        assertThat(contraction.expand(contraction.ofParent(parent)))
            .isEqualTo(parents.get(parent).spins);
      }
      boolean[] bundles = spins(random.nextInt(), contraction.bundles.size);
      assertThat(energy(matrix, whole.sign, contraction.expand(bundles)))
          .isCloseTo(new Spins(contraction.bundles, bundles).energy + offset, within(ROUNDING));
    }
  }

  /** Plain loops make no replicas, and there is then nothing to compare. */
  @Test
  void replicasReachTheOptimumOfSmallMatrices() {
    assumeTrue(FloatKernels.best().lanes() > 1);
    for (int trial = 0; trial < 10; trial++) {
      StoredMatrix matrix = matrix(12, false);
      Landscape landscape = new Landscape(new Rows(matrix), List.of(), 1 - 2 * (trial % 2));
      double best =
          IntStream.range(0, 1 << 12)
              .mapToDouble(bits -> energy(matrix, landscape.sign, spins(bits, 12)))
              .max()
              .orElseThrow();
      Replicas replicas =
          Replicas.of(landscape, new Melting(20, new Temperatures(20, 0.1)), new Noise(random))
              .orElseThrow();
      assertThat(
              energy(
                  matrix,
                  landscape.sign,
                  replicas.run(Paces.untimed(300, () -> false), random).spins))
          .isCloseTo(best, within(ROUNDING));
    }
  }
}
