package io.bcm.lanczos.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bcm.api.Certificate;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Csr;
import io.bcm.lanczos.internal.cholesky.Cholesky;
import io.bcm.lanczos.internal.cholesky.EliminationTree;
import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.lanczos.internal.krylov.Tridiagonal;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Each rounding margin covers its error, in arithmetic of 100 digits, and goes into the verdict.
 */
class RoundingMarginTest {
  private static final MathContext DIGITS = new MathContext(100);

  private static boolean never() {
    return false;
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }

  private static Piece piece(Random random, int blockSize) {
    CostMatrix cost = CostMatrix.dense(6 * blockSize, (row, column) -> random.nextGaussian());
    return new StandardForm(SdpProblem.maximize(cost).withIdentityBlocks(blockSize))
        .whole(true, new Workers(1));
  }

  private static double[] multipliers(Piece piece, Random random) {
    return Arrays.stream(piece.weights).map(weight -> 0.3 * weight * random.nextDouble()).toArray();
  }

  private static DualCertifier certifier(Piece piece, long seed, double spareBytes) {
    return (DualCertifier)
        new DualCertifier.Provider()
            .open(piece, new Certifier.Settings(seed, 1, false, () -> spareBytes, () -> false));
  }

  private static double[] everyRow(Piece piece, double shift) {
    double[] shifts = new double[piece.rows];
    Arrays.fill(shifts, shift);
    return shifts;
  }

  /** Returns W^-½ (Λ − C) W^-½ + shift · I. */
  private static BigDecimal[][] exactSlack(Piece piece, double[] multipliers, double shift) {
    int size = piece.blockSize;
    BigDecimal[][] slack = new BigDecimal[piece.rows][piece.rows];
    double[] values = new double[piece.rows];
    for (int row = 0; row < piece.rows; row++) {
      piece.coupling.values(row, values);
      double[] entries = new double[piece.rows];
      for (int k = 0; k < piece.coupling.lengthOfRow(row); k++) {
        entries[piece.coupling.column(row, k)] = -values[k];
      }
      System.arraycopy(multipliers, row * size, entries, row - row % size, size);
      for (int column = 0; column < piece.rows; column++) {
        BigDecimal root =
            exact(piece.weights[row]).multiply(exact(piece.weights[column])).sqrt(DIGITS);
        slack[row][column] = exact(entries[column]).divide(root, DIGITS);
      }
      slack[row][row] = slack[row][row].add(exact(shift));
    }
    return slack;
  }

  private static boolean isPositiveDefinite(BigDecimal[][] matrix) {
    for (int pivot = 0; pivot < matrix.length; pivot++) {
      if (matrix[pivot][pivot].signum() <= 0) {
        return false;
      }
      for (int row = pivot + 1; row < matrix.length; row++) {
        BigDecimal ratio = matrix[row][pivot].divide(matrix[pivot][pivot], DIGITS);
        for (int column = pivot + 1; column < matrix.length; column++) {
          matrix[row][column] =
              matrix[row][column].subtract(ratio.multiply(matrix[pivot][column]), DIGITS);
        }
      }
    }
    return true;
  }

  /** At the least shift that factors in floating point, some matrices are truly indefinite. */
  @Test
  void aFactorizationThatRoundingLetsThroughStillGivesATrueShift() {
    Random random = new Random(1);
    int indefinite = 0;
    for (int trial = 0; trial < 60; trial++) {
      Piece piece = piece(random, 1);
      double[] multipliers = multipliers(piece, random);
      DualCertifier certifier = certifier(piece, 1, 1e9);
      EliminationTree tree = certifier.planner().toShow(1);
      ScaledSlack matrix = certifier.matrixOf(multipliers);
      double fails = -1;
      double factors = 2;
      while (Math.nextUp(fails) < factors) {
        double middle = (fails + factors) / 2;
        boolean works =
            Cholesky.of(
                    tree,
                    matrix.explicit(),
                    everyRow(piece, middle),
                    false,
                    new Workers(1),
                    RoundingMarginTest::never)
                != null;
        factors = works ? middle : factors;
        fails = works ? fails : middle;
      }
      double[] shifts = everyRow(piece, factors);
      double backward =
          Cholesky.of(
                  tree, matrix.explicit(), shifts, false, new Workers(1), RoundingMarginTest::never)
              .backwardError();
      Certifier.Slack slack = certifier.slackOf(multipliers);
      assertThat(slack.invert(shifts, RoundingMarginTest::never)).isPresent();

      indefinite += isPositiveDefinite(exactSlack(piece, multipliers, factors)) ? 0 : 1;
      assertThat(isPositiveDefinite(exactSlack(piece, multipliers, slack.verdict().shift())))
          .isTrue();
      assertThat(slack.verdict().shift() - factors)
          .isCloseTo(backward + matrix.roundingError(), withinPercentage(2));
    }
    assertThat(indefinite).isPositive();
  }

  /** Higham's Theorem 10.3 on a factor that is known: L = [[3, 0], [−2, √5]]. */
  @Test
  void theBackwardErrorIsThatOfTheFactorsMagnitudes() {
    Csr matrix = new Csr(new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, new double[] {5, -6, -6, 5});
    EliminationTree tree = EliminationTree.analyze(matrix, 100);
    // With the shift the matrix is [[9, −6], [−6, 9]] = LLᵀ, and |L||L|ᵀ has the row sums 15.
    Cholesky factor =
        Cholesky.of(
            tree, matrix, new double[] {4, 4}, false, new Workers(1), RoundingMarginTest::never);
    assertThat(factor.backwardError() / Math.ulp(1.0))
        .isCloseTo((2 + 8) * 15, withinPercentage(1e-9));
  }

  @Property(tries = 50, seed = "2")
  void theRoundingErrorCoversAProduct(@ForAll long seed) {
    Random random = new Random(seed);
    Piece piece = piece(random, 1);
    double[] multipliers =
        Arrays.stream(multipliers(piece, random))
            .map(entry -> entry * Math.pow(10, random.nextInt(5)))
            .toArray();
    ScaledSlack matrix = certifier(piece, 1, 0).matrixOf(multipliers);
    double[] vector = random.doubles(matrix.size(), -1, 1).toArray();
    double[] image = new double[vector.length];
    matrix.apply(vector, image);
    BigDecimal[][] slack = exactSlack(piece, multipliers, 0);
    double[] errors = new double[image.length];
    for (int k = 0; k < image.length; k++) {
      BigDecimal error = exact(image[k]);
      for (int other = 0; other < piece.rows; other++) {
        error = error.subtract(slack[k / 8][other].multiply(exact(vector[8 * other + k % 8])));
      }
      errors[k] = error.doubleValue();
    }
    double largest =
        IntStream.range(0, piece.rows)
            .mapToDouble(row -> multipliers[row] / piece.weights[row])
            .max()
            .orElseThrow();
    assertThat(Recurrence.norm(errors) / Recurrence.norm(vector))
        .isPositive()
        .isLessThan(matrix.roundingError());
    // The worst case, which no sample reaches, has an error for each of a row's terms.
    assertThat(matrix.roundingError() / Math.ulp(1.0) / (1 + largest))
        .isCloseTo(piece.rows + 1 + 32, withinPercentage(1e-9));
  }

  @Property(tries = 30, seed = "6")
  void theSlackOfBlocksAndItsErrorCountTheWholeBlock(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 2 + random.nextInt(2);
    Piece piece = piece(random, size);
    double[] multipliers = random.doubles((long) piece.rows * size, -9, 9).toArray();
    ScaledSlack matrix = certifier(piece, 1, 0).matrixOf(multipliers);
    BigDecimal[][] slack = exactSlack(piece, multipliers, 0);
    Csr explicit = matrix.explicit();
    double largest = 0;
    for (int row = 0; row < piece.rows; row++) {
      double[] entries = new double[piece.rows];
      for (int at = explicit.start[row]; at < explicit.start[row + 1]; at++) {
        entries[explicit.column[at]] += explicit.value[at];
      }
      double inBlock = 0;
      for (int column = 0; column < piece.rows; column++) {
        double truth = slack[row][column].doubleValue();
        assertThat(entries[column]).isCloseTo(truth, withinPercentage(1e-12));
        inBlock += column / size == row / size ? Math.abs(truth) : 0;
      }
      largest = Math.max(largest, inBlock);
    }
    assertThat(matrix.roundingError() / Math.ulp(1.0) / (1 + largest))
        .isCloseTo(piece.rows + 32, withinPercentage(1e-9));
  }

  /** A first try leaves 2% of the wanted shift to the error, which here is far too little. */
  @Test
  void aShiftSmallerThanTheErrorIsShownByASecondFactorization() {
    Piece piece = piece(new Random(7), 1);
    double[] multipliers = new double[piece.rows];
    Arrays.setAll(multipliers, row -> 0.99 * piece.weights[row]);
    Certifier.Slack slack = certifier(piece, 1, 1e9).slackOf(multipliers);
    slack.attempt(1e-15, RoundingMarginTest::never);
    assertThat(slack.verdict().kind()).isEqualTo(Certificate.Kind.CHOLESKY);
    assertThat(slack.verdict().shift()).isBetween(-1e-14, 1e-15);
  }

  @Test
  void theLeastComponentLeavesAHundredthToRounding() {
    Tridiagonal oneStep = new Tridiagonal();
    oneStep.add(1, 1);
    // The first run has half the chance, and P(χ² < c) ≤ (c/2)⁴/24.
    double component = Math.sqrt(2 * Math.pow(12 * RandomStartBound.FAILURE_PROBABILITY, 0.25));
    RandomStartBound bound = new RandomStartBound(oneStep, 8, 1, 1, 1, 0);
    assertThat(bound.shows(1 / (0.995 * component) - 1)).isFalse();
    assertThat(bound.shows(1 / (0.985 * component) - 1)).isTrue();
  }

  @Property(tries = 300, seed = "3")
  void theDominantShiftIsJustEnough(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(3);
    Piece piece = piece(random, size);
    double[] multipliers = random.doubles((long) piece.rows * size, -50, 50).toArray();
    double shift = Dominance.leastShift(piece, multipliers);
    BigDecimal leastRoom = exact(1e9);
    for (int row = 0; row < piece.rows; row++) {
      BigDecimal room =
          exact(shift).multiply(exact(piece.weights[row])).subtract(exact(piece.dominating[row]));
      for (int k = 0; k < size; k++) {
        BigDecimal entry = exact(multipliers[row * size + k]);
        room = k == row % size ? room.add(entry) : room.subtract(entry.abs());
      }
      leastRoom = leastRoom.min(room);
    }
    assertThat(leastRoom.doubleValue()).isBetween(0.0, 1e-12);
  }

  @Test
  void aLanczosVerdictAddsTheRoundingErrorAndAllowsForItInTheRun() {
    Random random = new Random(4);
    Piece piece = piece(random, 1);
    double[] multipliers = multipliers(piece, random);
    DualCertifier certifier = certifier(piece, 1, 0);
    LocalSteps steps = new LocalSteps(certifier, multipliers);
    LanczosRun run = new LanczosRun(steps);
    run.tighten(100, RoundingMarginTest::never);
    ScaledSlack matrix = certifier.matrixOf(multipliers);
    RandomStartBound bound = certifier.boundOf(steps.recurrence, matrix.roundingError());
    assertThat(run.verdict().shift() - bound.leastShift(2 * matrix.normBound()))
        .isCloseTo(matrix.roundingError(), withinPercentage(2));

    // A run that ends with β = 0 rules out all but what the errors of its steps could hide.
    Tridiagonal exhausted = new Tridiagonal();
    exhausted.add(0, 0);
    assertThat(exhausted.hiddenComponent(-1e-9, 1e-12)).isCloseTo(1e-3, withinPercentage(1e-6));
    RandomStartBound withError = new RandomStartBound(exhausted, 8, 1, 1, 1, 1e-12);
    assertThat(withError.shows(1e-12)).isFalse();
    assertThat(withError.isBelowRounding(1e-12)).isTrue();
    assertThat(withError.shows(1e-11)).isTrue();
    assertThat(withError.isBelowRounding(1e-11)).isFalse();
  }

  @Test
  void theRandomStartDependsOnEveryBitOfTheMultipliers() {
    Random random = new Random(5);
    Piece piece = piece(random, 1);
    double[] multipliers = multipliers(piece, random);
    Set<Double> startNorms = new HashSet<>();
    for (int changed = -1; changed < piece.rows; changed++) {
      double[] nearly = multipliers.clone();
      if (changed >= 0) {
        nearly[changed] = Math.nextUp(nearly[changed]);
      }
      for (int seed = 1; seed <= 2; seed++) {
        DualCertifier certifier = certifier(piece, seed, 0);
        startNorms.add(new LocalSteps(certifier, nearly).recurrence.startNorm());
        startNorms.add(new LocalSteps(certifier, nearly).recurrence.startNorm());
      }
    }
    assertThat(startNorms).hasSize(4 * (piece.rows + 1));
  }
}
