package io.bcm.manifold.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Certificate;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.manifold.internal.kernel.Workers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The weights and the dual are rounded outward: checked in exact arithmetic. */
class RoundingTest {
  private static final Certifier.Verdict NO_SHIFT =
      Certifier.Verdict.proof(0, Certificate.Kind.CHOLESKY);

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }

  private static Piece whole(StandardForm form) {
    return form.whole(false, new Workers(1));
  }

  /** One edge with multipliers that are exactly optimal, so that any error inward shows. */
  @Property(tries = 3000, seed = "1")
  void aTightDualIsFeasibleAndItsSumIsNotUnderstated(@ForAll long seed) {
    Random random = new Random(seed);
    double unit = Math.scalb(1.0, List.of(-1065, -1030, -40, 0, 900).get(random.nextInt(5)));
    double edge = unit * random.nextDouble(1, 2) * (random.nextBoolean() ? 1 : -1);
    double[] fixed =
        random.doubles(2, -1, 1).map(entry -> entry * unit * random.nextInt(2) * 1e3).toArray();
    CostMatrix cost =
        CostMatrix.builder(2)
            .addSymmetric(0, 1, edge)
            .add(0, 0, fixed[0])
            .add(1, 1, fixed[1])
            .build();
    SdpProblem problem =
        SdpProblem.maximize(cost).withSense(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
    problem =
        random.nextBoolean() ? problem : problem.withDiagonal(random.doubles(2, 0.5, 9).toArray());
    StandardForm form = new StandardForm(problem);
    Piece piece = whole(form);
    double[] entries = new double[2];
    piece.coupling.values(0, entries);
    double magnitude = Math.abs(entries[0] + entries[1]);
    // A large shift that the multipliers cancel leaves the same point, with larger errors.
    double shift = random.nextInt(3) == 0 ? random.nextDouble(-1e3, 1e3) : 0;
    double[] multipliers = {
      magnitude - shift * piece.weights[0], magnitude - shift * piece.weights[1]
    };
    StandardForm.Dual dual =
        random.nextInt(4) == 0
            ? form.newDual().addDominating(new double[] {magnitude, magnitude}, 1)
            : form.newDual()
                .add(piece, multipliers, Certifier.Verdict.proof(shift, Certificate.Kind.CHOLESKY));

    Certificate certificate = dual.toCertificate();
    BigDecimal sign = exact(problem.sense().sign());
    double[] y = certificate.dual();
    BigDecimal first = exact(y[0]).subtract(exact(cost.get(0, 0))).multiply(sign);
    BigDecimal second = exact(y[1]).subtract(exact(cost.get(1, 1))).multiply(sign);
    assertThat(first).isPositive();
    assertThat(first.multiply(second)).isGreaterThanOrEqualTo(exact(edge).pow(2));
    BigDecimal sum =
        exact(y[0])
            .multiply(exact(problem.diagonal(0)))
            .add(exact(y[1]).multiply(exact(problem.diagonal(1))));
    assertThat(exact(certificate.bound()).subtract(sum).multiply(sign)).isNotNegative();
    double optimum =
        fixed[0] * problem.diagonal(0)
            + fixed[1] * problem.diagonal(1)
            + problem.sense().sign()
                * 2
                * Math.abs(edge)
                * Math.sqrt(problem.diagonal(0) * problem.diagonal(1));
    assertThat(certificate.bound())
        .isCloseTo(optimum, within(1e-9 * unit + 1e4 * Double.MIN_VALUE));
  }

  @Property(tries = 300, seed = "2")
  void weightsAndTheDominatingDiagonalAreJustAboveTheirExactSums(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 2 + random.nextInt(40);
    double[] vector = random.doubles(size, -1, 1).toArray();
    vector[0] = 1;
    double weight = random.nextInt(3) - 1;
    CostMatrix.Builder builder = CostMatrix.builder(size);
    for (int k = 0; k < size * (random.nextBoolean() ? 1 : size); k++) {
      builder.add(random.nextInt(size), random.nextInt(size), random.nextGaussian());
    }
    CostMatrix stored = builder.build();
    StandardForm form = new StandardForm(SdpProblem.maximize(stored.plusRankOne(weight, vector)));
    Piece piece = whole(form);
    BigDecimal norm =
        Arrays.stream(vector)
            .mapToObj(entry -> exact(entry).abs())
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    for (int row = 0; row < size; row++) {
      BigDecimal sum = BigDecimal.ZERO;
      for (int column = 0; column < size; column++) {
        sum = column == row ? sum : sum.add(exact(stored.get(row, column)).abs());
      }
      BigDecimal ofTerm = exact(weight * vector[row]).abs().multiply(norm);
      assertJustAbove(piece.weights[row] / form.scale, sum.add(ofTerm));
      assertJustAbove(
          piece.dominating[row] / form.scale,
          sum.add(weight < 0 ? exact(vector[row]).pow(2) : ofTerm));
    }
  }

  /** Each of the small entries is lost in a plain sum that begins with the large one. */
  @Test
  void aWeightCoversTermsThatItsSumRoundsAway() {
    int size = 400;
    double small = Math.ulp(1.0) / 2;
    CostMatrix.Builder builder = CostMatrix.builder(size).addSymmetric(0, 1, 1);
    for (int column = 2; column < size; column++) {
      builder.addSymmetric(0, column, small);
    }
    StandardForm form = new StandardForm(SdpProblem.maximize(builder.build()));
    assertJustAbove(
        whole(form).weights[0] / form.scale, BigDecimal.ONE.add(exact((size - 2) * small)));
  }

  /** Moments are summed in 10 stretches of 10 rows, and each term adds four roundings. */
  @Test
  void theLongestSumCountsStoredEntriesAndRankOneTerms() {
    double[] vector = new Random(3).doubles(100).toArray();
    CostMatrix stored = CostMatrix.builder(100).addSymmetric(0, 1, 1).addSymmetric(0, 2, 1).build();
    assertThat(longestSum(stored)).isEqualTo(2);
    assertThat(longestSum(stored.plusRankOne(1, vector))).isEqualTo(2 + 20 + 4);
    assertThat(longestSum(stored.plusRankOne(1, vector).plusRankOne(-2, vector)))
        .isEqualTo(2 + 20 + 8);
  }

  private static int longestSum(CostMatrix cost) {
    return whole(new StandardForm(SdpProblem.maximize(cost))).coupling.longestSum();
  }

  /** What is written, less the exact blocks, is diagonally dominant and so semidefinite. */
  @Property(tries = 500, seed = "4")
  void theMarginOfABlockCoversTheErrorsOfItsWholeRow(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 2 + random.nextInt(2);
    double within = Math.pow(10, random.nextInt(5));
    CostMatrix cost =
        CostMatrix.dense(
            3 * size,
            (row, column) ->
                random.nextGaussian()
                    * (row != column && row / size == column / size ? within : 1));
    Sense sense = random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE;
    StandardForm form =
        new StandardForm(SdpProblem.maximize(cost).withSense(sense).withIdentityBlocks(size));
    Piece piece = whole(form);
    double largest = Math.pow(10, random.nextInt(5));
    double[] multipliers = new double[piece.rows * size];
    Arrays.setAll(
        multipliers, k -> random.nextGaussian() * (k % size == k / size % size ? 1 : largest));
    double shift = random.nextGaussian() * Math.pow(10, random.nextInt(5));
    double[] dual =
        form.newDual()
            .add(piece, multipliers, Certifier.Verdict.proof(shift, Certificate.Kind.CHOLESKY))
            .toCertificate()
            .dual();
    for (int row = 0; row < piece.rows; row++) {
      int original = piece.order[row];
      BigDecimal room = BigDecimal.ZERO;
      for (int k = 0; k < size; k++) {
        BigDecimal error =
            exact(dual[original * size + k])
                .subtract(exact(cost.get(original, original - row % size + k)))
                .multiply(exact(form.scale))
                .subtract(exact(multipliers[row * size + k]));
        room =
            k == row % size
                ? room.add(error).subtract(exact(shift).multiply(exact(piece.weights[row])))
                : room.subtract(error.abs());
      }
      assertThat(room.doubleValue()).isBetween(0.0, 1e-13 * (largest + within + Math.abs(shift)));
    }
  }

  /** In the problem's units the second multiplier is a third of the least double above 0. */
  @Test
  void aMultiplierThatUnderflowsIsRoundedUp() {
    double edge = Double.MIN_VALUE;
    StandardForm form =
        new StandardForm(
            SdpProblem.maximize(CostMatrix.builder(2).addSymmetric(0, 1, edge).build()));
    double scaled = edge * form.scale;
    double[] multipliers = {3 * scaled, Math.nextUp(scaled / 3)};
    double[] y = form.newDual().add(whole(form), multipliers, NO_SHIFT).toCertificate().dual();
    assertThat(exact(y[0]).multiply(exact(y[1]))).isGreaterThanOrEqualTo(exact(edge).pow(2));
  }

  @Test
  void aDualThatOverflowsIsRefused() {
    CostMatrix cost = CostMatrix.builder(2).addSymmetric(0, 1, 1e100).build();
    StandardForm form = new StandardForm(SdpProblem.maximize(cost).withDiagonal(1e-300, 1e150));
    Piece piece = whole(form);
    assertThatThrownBy(() -> form.newDual().add(piece, piece.dominating, NO_SHIFT).toCertificate())
        .hasMessageContaining("the dual overflows");
  }

  private static void assertJustAbove(double computed, BigDecimal truth) {
    assertThat(exact(computed)).isBetween(truth, truth.multiply(exact(1 + 1e-14)));
  }

  @ParameterizedTest
  @CsvSource({
    "1e-170,1e-150,1e150",
    "1e-200,1e-150,1e150",
    "1e-200,1e-200,1e-200",
    "1e100,1e-307,1e-307"
  })
  void whatUnderflowsInRescalingIsStillCovered(double edge, double first, double second) {
    CostMatrix cost = CostMatrix.builder(2).addSymmetric(0, 1, edge).build();
    StandardForm form = new StandardForm(SdpProblem.maximize(cost).withDiagonal(first, second));
    Piece piece = whole(form);
    Certificate certificate = form.newDual().add(piece, piece.dominating, NO_SHIFT).toCertificate();
    double[] y = certificate.dual();
    assertThat(exact(y[0]).multiply(exact(y[1]))).isGreaterThanOrEqualTo(exact(edge).pow(2));
    assertThat(exact(certificate.bound()).pow(2))
        .isGreaterThanOrEqualTo(
            exact(2 * edge).pow(2).multiply(exact(first)).multiply(exact(second)));
    assertThatThrownBy(() -> form.problem.withDiagonal(1, 1e-320))
        .hasMessageContaining("entry 1 is below the limit");
  }

  @Test
  void theWeakestEvidenceOfAnyPieceNamesTheCertificate() {
    StandardForm form =
        new StandardForm(SdpProblem.maximize(CostMatrix.builder(3).addSymmetric(0, 1, 1).build()));
    Piece piece = whole(form);
    Certifier.Verdict randomized = new Certifier.Verdict(0, Certificate.Kind.LANCZOS, 1e-6);
    Certifier.Verdict dominant = Certifier.Verdict.proof(0, Certificate.Kind.GERSHGORIN);
    double[] any = piece.dominating;
    Certificate mixed =
        form.newDual()
            .add(piece, any, NO_SHIFT)
            .add(piece, any, randomized)
            .add(piece, any, NO_SHIFT)
            .toCertificate();
    assertThat(mixed.kind()).isEqualTo(Certificate.Kind.LANCZOS);
    assertThat(mixed.failureProbability()).isEqualTo(1e-6);
    Certificate proved =
        form.newDual().add(piece, any, NO_SHIFT).add(piece, any, dominant).toCertificate();
    assertThat(proved.kind()).isEqualTo(Certificate.Kind.CHOLESKY);
    assertThat(proved.dual()[2]).as("an empty row needs no margin").isZero();
  }
}
