package io.bcm.lanczos.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Certificate;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.lanczos.internal.cholesky.Cholesky;
import io.bcm.lanczos.internal.cholesky.EliminationTree;
import io.bcm.lanczos.internal.krylov.Tridiagonal;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

/**
 * Each way of showing the slack semidefinite, against a dense eigensolver or a planted spectrum.
 */
class CertifierTest {
  private static boolean never() {
    return false;
  }

  private static Certifier factoring(Piece piece, long seed) {
    return new DualCertifier.Provider()
        .open(piece, new Certifier.Settings(seed, 1, false, () -> 1e9, () -> false));
  }

  /** With no memory to spare, only Lanczos is left. */
  private static Certifier notFactoring(Piece piece, long seed) {
    return new DualCertifier.Provider()
        .open(piece, new Certifier.Settings(seed, 1, false, () -> 0, () -> false));
  }

  private static Certifier.Verdict attempt(
      Certifier certifier, double[] multipliers, double wanted) {
    Certifier.Slack slack = certifier.slackOf(multipliers);
    slack.attempt(wanted, CertifierTest::never);
    return slack.verdict();
  }

  private static Certifier.Slack tightened(Certifier certifier, double[] multipliers, int steps) {
    Certifier.Slack slack = certifier.slackOf(multipliers);
    slack.tighten(steps, CertifierTest::never);
    return slack;
  }

  /** Returns the slack scaled by the piece's weights, built from the problem and nothing else. */
  private static RealMatrix scaledSlack(StandardForm form, Piece piece, double[] multipliers) {
    RealMatrix slack = MatrixUtils.createRealMatrix(piece.rows, piece.rows);
    for (int row = 0; row < piece.rows; row++) {
      for (int column = 0; column < piece.rows; column++) {
        double entry =
            row == column
                ? multipliers[row]
                : -form.scale * form.problem.cost().get(piece.order[row], piece.order[column]);
        slack.setEntry(
            row,
            column,
            entry == 0 ? 0 : entry / Math.sqrt(piece.weights[row] * piece.weights[column]));
      }
    }
    return slack;
  }

  @Property(tries = 400, seed = "1")
  void bothMethodsBracketTheTrueShift(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 70) int size,
      @ForAll @IntRange(min = 1, max = 8) int degree) {
    Random random = new Random(seed);
    CostMatrix.Builder builder = CostMatrix.builder(size).add(0, 1, 1);
    for (int k = 0; k < size * degree / 2; k++) {
      builder.add(
          random.nextInt(random.nextBoolean() ? size : 2),
          random.nextInt(size),
          random.nextGaussian() * Math.pow(10, random.nextInt(3)));
    }
    CostMatrix cost =
        seed % 3 == 0
            ? builder.build().plusRankOne(-0.3, random.doubles(size).toArray())
            : builder.build();
    StandardForm form = new StandardForm(SdpProblem.maximize(cost));
    Piece piece = form.whole(true, new Workers(1));
    double[] multipliers =
        Arrays.stream(piece.weights)
            .map(weight -> 0.05 * weight * random.nextDouble() / size)
            .toArray();
    double needed =
        -new EigenDecompositionSymmetric(scaledSlack(form, piece, multipliers))
            .getEigenvalues()[size - 1];
    Certifier certifier = factoring(piece, seed);

    Certifier.Verdict enough = attempt(certifier, multipliers, 1.03 * needed);
    assertThat(enough.failureProbability()).isZero();
    assertThat(enough.shift()).isBetween(needed, 1.03 * needed);
    assertThat(attempt(certifier, multipliers, needed / 0.98 * (1 - 1e-9)).shift())
        .isGreaterThanOrEqualTo(needed);
    assertThat(attempt(notFactoring(piece, seed), multipliers, 1.3 * needed).shift())
        .isBetween(needed, 1.3 * needed);
    for (Certifier either : List.of(certifier, notFactoring(piece, seed))) {
      for (int steps : new int[] {1, 3, 10}) {
        Certifier.Slack early = tightened(either, multipliers, steps);
        assertThat(early.verdict().shift()).isGreaterThanOrEqualTo(needed);
        assertThat(early.violation()).isLessThanOrEqualTo(needed + 1e-12);
      }
      assertThat(tightened(either, multipliers, 500).verdict().shift())
          .isBetween(needed, 1.22 * needed);
      Certifier.Slack probed = either.slackOf(multipliers);
      probed.probe(0, 100, CertifierTest::never);
      assertThat(probed.violation()).isBetween(0.5 * needed, needed + 1e-12);
      for (int block = 0; block < 2; block++) {
        RealMatrix directions =
            columns(probed.violatedDirections(CertifierTest::never).orElseThrow());
        assertThat(
                directions
                    .transposeMultiply(scaledSlack(form, piece, multipliers).multiply(directions))
                    .getTrace())
            .isLessThan(-0.4 * needed * Math.pow(directions.getFrobeniusNorm(), 2));
      }
    }
    assertThat(tightened(certifier, multipliers, 1).verdict().failureProbability()).isZero();

    double[] shifts = random.doubles(size, 2, 3).toArray();
    RealMatrix solution = columns(random.doubles(8L * size).toArray());
    RealMatrix shifted =
        scaledSlack(form, piece, multipliers).add(MatrixUtils.createRealDiagonalMatrix(shifts));
    IntStream.range(0, size)
        .filter(row -> piece.weights[row] == 0)
        .forEach(row -> shifted.addToEntry(row, row, 1));
    double[] right =
        Arrays.stream(shifted.multiply(solution).getData())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    certifier
        .slackOf(multipliers)
        .invert(shifts, CertifierTest::never)
        .orElseThrow()
        .solve(right, 8, new double[right.length]);
    assertThat(columns(right).subtract(solution).getFrobeniusNorm()).isLessThan(1e-9);
  }

  @Test
  void deflationShowsOnlyShiftsThatAreEnoughWhateverTheFactor() {
    Random random = new Random(1);
    int shown = 0;
    for (int trial = 0; trial < 200; trial++) {
      int size = 20 + random.nextInt(20);
      StandardForm form =
          new StandardForm(
              SdpProblem.maximize(CostMatrix.dense(size, (row, column) -> random.nextGaussian())));
      Piece piece = form.whole(true, new Workers(1));
      double[] multipliers =
          Arrays.stream(piece.weights).map(weight -> 0.3 * weight * random.nextDouble()).toArray();
      EigenDecompositionSymmetric truth =
          new EigenDecompositionSymmetric(scaledSlack(form, piece, multipliers));
      double needed = -truth.getEigenvalue(size - 1);
      // Low eigenvectors, repeated or with the lowest left out, under any amount of noise.
      double noise = Math.pow(10, -random.nextInt(10));
      double[] factor = new double[size * 16];
      for (int column = 0; column < 11; column++) {
        double[] vector = truth.getEigenvector(size - 1 - random.nextInt(8)).toArray();
        for (int row = 0; row < size; row++) {
          factor[row * 16 + column] =
              vector[row] / Math.sqrt(piece.weights[row]) + noise * random.nextGaussian();
        }
      }
      DualCertifier certifier = (DualCertifier) notFactoring(piece, trial);
      DeflatedRun.Finding tooLittle =
          DeflatedRun.tryToShow(
              certifier, multipliers, factor, 0.999 * needed, CertifierTest::never);
      assertThat(tooLittle.outcome()).isNotEqualTo(DeflatedRun.Outcome.SHOWN);
      assertThat(tooLittle.violation()).isLessThan(needed + 1e-9);
      DeflatedRun.Finding enough =
          DeflatedRun.tryToShow(certifier, multipliers, factor, 1.2 * needed, CertifierTest::never);
      shown += enough.outcome() == DeflatedRun.Outcome.SHOWN ? 1 : 0;
    }
    assertThat(shown).isGreaterThan(190);
  }

  @Test
  void aNarrowRunBracketsTheSpectrumOfALargeCirculant() {
    bracketCirculant(1 << 16, true, 2, 1000, 1002);
  }

  @Test
  void aBandedRunBracketsTheSpectrumOfACirculantWithoutLocality() {
    bracketCirculant(1 << 18, false, 2, 27, 334, 4011, 50_007);
  }

  private static void bracketCirculant(int size, boolean meshLike, int... offsets) {
    CostMatrix.Builder builder = CostMatrix.builder(size);
    double highest = 0;
    for (int row = 0; row < size; row++) {
      double eigenvalue = 0;
      for (int offset : offsets) {
        builder.addSymmetric(row, (row + offset) % size, -1);
        eigenvalue -= 2 * Math.cos(2 * Math.PI * row * offset / size);
      }
      highest = Math.max(highest, eigenvalue);
    }
    Piece piece =
        new StandardForm(SdpProblem.maximize(builder.build())).whole(true, new Workers(2));
    assertThat(piece.lanczosColumns()).isEqualTo(2);
    assertThat(piece.meshLike).isEqualTo(meshLike);
    double needed = highest / (2 * offsets.length);
    Certifier certifier = notFactoring(piece, 1);
    assertThat(attempt(certifier, new double[size], 1.1 * needed).shift())
        .isBetween(needed, 1.1 * needed);
    assertThat(attempt(certifier, new double[size], 0.999 * needed).shift())
        .isGreaterThanOrEqualTo(needed);
    Certifier.Slack probed = certifier.slackOf(new double[size]);
    probed.probe(0, 20, CertifierTest::never);
    assertThat(probed.violatedDirections(CertifierTest::never).orElseThrow()).hasSize(8 * size);
  }

  @Test
  void aNarrowRunKeepsToItsChanceOfFailure() {
    Tridiagonal oneStep = new Tridiagonal();
    oneStep.add(1, 1);
    double component = 1 / (1 + new RandomStartBound(oneStep, 2, 1, 1, 1, 0).leastShift(1e6));
    assertThat(new ChiSquaredDistribution(2).cumulativeProbability(component * component))
        .isBetween(0.45e-6, RandomStartBound.FAILURE_PROBABILITY / 2);
  }

  @Test
  void threadsShareAFrontOfSeveralStrips() {
    int size = 1100;
    Random random = new Random(1);
    CostMatrix cost =
        CostMatrix.dense(size, (row, column) -> row == column ? 0 : random.nextGaussian());
    StandardForm form = new StandardForm(SdpProblem.maximize(cost));
    try (Workers workers = new Workers(3)) {
      Piece piece = form.whole(true, workers);
      Certifier certifier = factoring(piece, 1);
      assertThat(certifier.choleskyPrice(1e12)).isPresent();
      double[] shifts = random.doubles(size, 0.1, 0.2).toArray();
      RealMatrix solution = columns(random.doubles(8L * size).toArray());
      RealMatrix right =
          scaledSlack(form, piece, new double[size])
              .add(MatrixUtils.createRealDiagonalMatrix(shifts))
              .multiply(solution);
      double[] solved = Arrays.stream(right.getData()).flatMapToDouble(Arrays::stream).toArray();
      certifier
          .slackOf(new double[size])
          .invert(shifts, CertifierTest::never)
          .orElseThrow()
          .solve(solved, 8, new double[solved.length]);
      assertThat(columns(solved).subtract(solution).getFrobeniusNorm()).isLessThan(1e-9);
    }
  }

  private static RealMatrix columns(double[] block) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, block.length / 8)
            .mapToObj(row -> Arrays.copyOfRange(block, 8 * row, 8 * row + 8))
            .toArray(double[][]::new));
  }

  /** A Ritz value with a tiny residual sits at zero long before the negative eigenvalue shows. */
  @Property(tries = 120, seed = "2")
  void aSmallNegativeEigenvalueBesideAClusterAtZeroIsNeverMissed(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 9) int digits,
      @ForAll @IntRange(min = 1, max = 30) int cluster) {
    Random random = new Random(seed);
    int size = 80;
    double hidden = Math.pow(10, -digits);
    double[] spectrum = new double[size];
    Arrays.setAll(
        spectrum,
        k ->
            k == 0
                ? -hidden
                : k <= cluster ? hidden * 1e-3 * random.nextDouble() : 1e-3 + random.nextDouble());
    RealMatrix basis =
        new SingularValueDecomposition(
                MatrixUtils.createRealMatrix(
                    Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                        .limit(size)
                        .toArray(double[][]::new)))
            .getU();
    RealMatrix slack =
        basis.multiply(MatrixUtils.createRealDiagonalMatrix(spectrum)).multiplyTransposed(basis);
    StandardForm form =
        new StandardForm(
            SdpProblem.maximize(
                CostMatrix.dense(
                    size, (row, column) -> row == column ? 0 : -slack.getEntry(row, column))));
    Piece piece = form.whole(true, new Workers(1));
    double[] multipliers =
        IntStream.range(0, size)
            .mapToDouble(row -> form.scale * slack.getEntry(row, row))
            .toArray();
    RealVector lowest = basis.getColumnVector(0);
    double needed =
        0.999
            * hidden
            * form.scale
            / lowest.dotProduct(lowest.ebeMultiply(new ArrayRealVector(piece.weights)));
    for (Certifier certifier : List.of(factoring(piece, seed), notFactoring(piece, seed))) {
      assertThat(attempt(certifier, multipliers, 0.9 * needed).shift()).isGreaterThan(needed);
      for (int steps = 5; steps < 400; steps *= 2) {
        assertThat(tightened(certifier, multipliers, steps).verdict().shift())
            .isGreaterThan(needed);
      }
      assertThat(tightened(certifier, multipliers, 2000).verdict().shift()).isLessThan(3 * needed);
    }
  }

  /** With every entry −1, a torus of odd side s has the largest eigenvalue 4 cos(π/s). */
  @Test
  void aLargeTorusIsFactoredExactlyAtItsKnownEigenvalue() {
    int side = 91;
    CostMatrix.Builder torus = CostMatrix.builder(side * side);
    for (int vertex = 0; vertex < side * side; vertex++) {
      torus
          .addSymmetric(vertex, vertex - vertex % side + (vertex + 1) % side, -1)
          .addSymmetric(vertex, (vertex + side) % (side * side), -1);
    }
    Piece piece = new StandardForm(SdpProblem.maximize(torus.build())).whole(true, new Workers(2));
    Certifier certifier = factoring(piece, 1);
    double[] multipliers = new double[side * side];
    Arrays.fill(multipliers, 4 * (Math.cos(Math.PI / side) - 1e-7));
    assertThat(attempt(certifier, multipliers, 1.05e-7).shift()).isBetween(1e-7, 1.05e-7);
    assertThat(attempt(certifier, multipliers, 1.01e-7).kind())
        .isEqualTo(Certificate.Kind.GERSHGORIN);
    assertThat(certifier.factors()).isTrue();
  }

  @Test
  void theBoundUsesTheWholeStatedProbabilityAndNoMore() {
    // One step with α = 1 and β = 1 bounds a hidden component at −shift by 1/(1 + shift).
    Tridiagonal oneStep = new Tridiagonal();
    oneStep.add(1, 1);
    double total = 0;
    double ofThreePieces = 0;
    for (int run = 1; run <= 1000; run++) {
      double component = 1 / (1 + new RandomStartBound(oneStep, 8, 1, run, 1, 0).leastShift(1000));
      total += new ChiSquaredDistribution(8).cumulativeProbability(component * component);
      double shared = 1 / (1 + new RandomStartBound(oneStep, 8, 1, run, 3, 0).leastShift(1000));
      ofThreePieces += 3 * new ChiSquaredDistribution(8).cumulativeProbability(shared * shared);
    }
    assertThat(ofThreePieces).isBetween(0.8e-6, RandomStartBound.FAILURE_PROBABILITY);
    assertThat(total).isBetween(0.8e-6, RandomStartBound.FAILURE_PROBABILITY);
  }

  @Property(tries = 200, seed = "11")
  void aBorderedFactorExistsJustWhereTheSlackIsDefinite(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 60) int size,
      @ForAll @IntRange(min = 1, max = 4) int terms) {
    Random random = new Random(seed);
    CostMatrix.Builder builder = CostMatrix.builder(size).add(0, 1, 1);
    for (int k = 0; k < size / 2; k++) {
      builder.add(random.nextInt(size), random.nextInt(size), random.nextGaussian());
    }
    CostMatrix cost = builder.build();
    for (int term = 0; term < terms; term++) {
      cost = cost.plusRankOne(random.nextGaussian(), random.doubles(size, -1, 1).toArray());
    }
    StandardForm form = new StandardForm(SdpProblem.maximize(cost));
    Piece piece = form.whole(false, new Workers(1));
    double[] multipliers =
        Arrays.stream(piece.weights).map(weight -> 0.3 * weight * random.nextGaussian()).toArray();
    RealMatrix slack = scaledSlack(form, piece, multipliers);
    double needed = -new EigenDecompositionSymmetric(slack).getEigenvalues()[size - 1];
    ScaledSlack scaled = new ScaledSlack(piece);
    scaled.setMultipliers(multipliers);
    BorderedSlack bordered = new BorderedSlack(piece);
    EliminationTree tree =
        Objects.requireNonNull(
            EliminationTree.analyze(bordered.matrix, bordered.border, 1e9, () -> false));
    double[] shifts = new double[size];
    Arrays.fill(shifts, needed - 1e-7);
    assertThat(bordered.factor(tree, scaled, shifts, false, CertifierTest::never)).isNull();
    Arrays.fill(shifts, needed + 1e-2);
    Cholesky factor =
        Objects.requireNonNull(bordered.factor(tree, scaled, shifts, true, CertifierTest::never));
    assertThat(factor.backwardError() + bordered.shortfall(factor)).isBetween(Math.ulp(1.0), 1e-6);
    double[] right = random.doubles(8L * size).toArray();
    double[] solved = right.clone();
    factor.toSubstitution().solve(solved, 8, new double[solved.length]);
    for (int row = 0; row < size; row++) {
      double product = shifts[row] * solved[8 * row];
      for (int column = 0; column < size; column++) {
        product += slack.getEntry(row, column) * solved[8 * column];
      }
      assertThat(product).isCloseTo(right[8 * row], within(1e-6));
    }
  }
}
