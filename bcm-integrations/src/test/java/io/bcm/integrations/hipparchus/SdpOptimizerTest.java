package io.bcm.integrations.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bcm.api.Factor;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.Bcm;
import io.bcm.lanczos.Lanczos;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.OpenMapRealMatrix;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.MultiStartMultivariateOptimizer;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SdpOptimizerTest {
  private final Random random = new Random(1);
  private final RealMatrix cost = symmetric(6);

  private RealMatrix symmetric(int size) {
    RealMatrix half =
        MatrixUtils.createRealMatrix(
            Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                .limit(size)
                .toArray(double[][]::new));
    return half.add(half.transpose());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "bcm", "bcm2", "rgd", "rtr"})
  void everySolverAgreesWithPowellAndTheEigensolver(String name) {
    SdpOptimizer optimizer =
        new SdpOptimizer(
            options -> Bcm.solver(name, options), SolverOptions.defaults().withGap(1e-7), null);
    for (GoalType goal : GoalType.values()) {
      SdpOptimum optimum = optimizer.optimize(SdpData.of(cost), goal);
      int sign = goal == GoalType.MAXIMIZE ? -1 : 1;
      PointValuePair powell =
          new PowellOptimizer(1e-12, 1e-14)
              .optimize(
                  new MaxEval(1_000_000),
                  GoalType.MINIMIZE,
                  new InitialGuess(random.doubles(24, -1, 1).toArray()),
                  new ObjectiveFunction(
                      x -> {
                        RealMatrix rows =
                            MatrixUtils.createRealMatrix(
                                IntStream.range(0, 6)
                                    .mapToObj(
                                        row ->
                                            new ArrayRealVector(x, 4 * row, 4)
                                                .unitVector()
                                                .toArray())
                                    .toArray(double[][]::new));
                        // Without a pull towards unit rows, Powell drifts along their lengths and
                        // stops early.
                        double drift =
                            IntStream.range(0, 6)
                                .mapToDouble(
                                    row ->
                                        Math.pow(
                                            new ArrayRealVector(x, 4 * row, 4).getNorm() - 1, 2))
                                .sum();
                        return sign * cost.multiply(rows.multiplyTransposed(rows)).getTrace()
                            + 10 * drift;
                      }));
      assertThat(optimum.getValue()).isCloseTo(sign * powell.getValue(), withinPercentage(1e-4));
      RealMatrix slack =
          MatrixUtils.createRealDiagonalMatrix(
                  Matrices.dualVector(optimum.getResult().certificate()).toArray())
              .subtract(cost);
      assertThat(
              new EigenDecompositionSymmetric(
                      slack.scalarMultiply(goal == GoalType.MAXIMIZE ? 1 : -1))
                  .getEigenvalues()[5])
          .isBetween(-1e-14, 1e-5);
      assertThat(optimizer.getIterations()).isPositive().isLessThan(optimizer.getEvaluations());
    }
  }

  @Test
  void limitsThrowHipparchussExceptionAndLeaveTheResult() {
    for (OptimizationData limit : List.of(new MaxIter(3), new MaxEval(3))) {
      SdpOptimizer optimizer = new SdpOptimizer();
      assertThatThrownBy(() -> optimizer.optimize(SdpData.of(cost), limit))
          .isInstanceOfSatisfying(
              MathIllegalStateException.class,
              thrown ->
                  assertThat(thrown.getSpecifier())
                      .isEqualTo(LocalizedCoreFormats.MAX_COUNT_EXCEEDED));
      assertThat(limit instanceof MaxIter ? optimizer.getIterations() : optimizer.getEvaluations())
          .isEqualTo(3);
      double bound = optimizer.getResult().orElseThrow().bound();
      assertThat(optimizer.optimize(new MaxIter(1000), new MaxEval(1000)).getValue())
          .isLessThan(bound);
    }
  }

  @Test
  void dataIsKeptButAGuessNeverMeetsAnotherSize() {
    SdpOptimizer optimizer = new SdpOptimizer();
    assertThatThrownBy(optimizer::optimize)
        .isInstanceOf(MathIllegalStateException.class)
        .hasMessageContaining("SdpData");
    SdpOptimum first = optimizer.optimize(SdpData.of(cost), GoalType.MINIMIZE);
    assertThat(optimizer.optimize().getPoint()).isEqualTo(first.getPoint());
    assertThat(
            optimizer
                .optimize(new InitialGuess(first.getPoint()), new MaxIter(1))
                .getResult()
                .isCertified())
        .isTrue();
    assertThat(optimizer.optimize(SdpData.of(symmetric(7)), new MaxIter(1000)).getResult().sense())
        .isEqualTo(Sense.MINIMIZE);
    assertThatThrownBy(() -> optimizer.optimize(new InitialGuess(new double[9])))
        .isInstanceOf(MathIllegalArgumentException.class);
    assertThatThrownBy(
            () ->
                new SdpOptimizer()
                    .optimize(SdpData.of(cost), new SimpleBounds(new double[6], new double[6])))
        .hasMessageContaining("SimpleBounds");
  }

  @Test
  void aCheckerEndsTheSolveEarly() {
    SolverOptions tight = SolverOptions.defaults().withGap(1e-10);
    SdpResult result =
        new SdpOptimizer(Bcm::solver, tight, new SimplePointChecker<>(0, 0.1))
            .optimize(SdpData.of(cost))
            .getResult();
    assertThat(result.termination()).isEqualTo(Termination.CANCELLED);
    assertThat(result.effort().epochs()).isBetween(2L, 30L);
  }

  @Test
  void itWorksInsideMultiStart() {
    SdpOptimizer cuts = new SdpOptimizer(Bcm::solver, SolverOptions.defaults().withRank(1), null);
    MultiStartMultivariateOptimizer multiStart =
        new MultiStartMultivariateOptimizer(cuts, 12, () -> random.doubles(6, -5, 5).toArray());
    PointValuePair best =
        multiStart.optimize(
            SdpData.of(cost),
            new MaxEval(1),
            new MaxEval(100_000),
            new InitialGuess(new double[6]),
            GoalType.MINIMIZE);
    assertThat(multiStart.getOptima())
        .hasSize(12)
        .allMatch(optimum -> optimum.getValue() >= best.getValue());
    assertThat(best.getValue())
        .isCloseTo(
            IntStream.range(0, 64)
                .mapToDouble(
                    bits -> {
                      RealVector spins =
                          new ArrayRealVector(
                              IntStream.range(0, 6)
                                  .mapToDouble(k -> (bits >> k & 1) * 2 - 1)
                                  .toArray());
                      return spins.dotProduct(cost.operate(spins));
                    })
                .min()
                .orElseThrow(),
            within(1e-12));
  }

  @Test
  void aSparseMatrixIsReadByItsEntries() {
    AtomicInteger reads = new AtomicInteger();
    OpenMapRealMatrix sparse =
        new OpenMapRealMatrix(40_000, 40_000) {
          private static final long serialVersionUID = 1;

          @Override
          public double getEntry(int row, int column) {
            assertThat(reads.incrementAndGet()).isLessThan(10);
            return super.getEntry(row, column);
          }
        };
    sparse.setEntry(39_999, 5, 3);
    sparse.setEntry(7, 7, -1);
    List<String> entries = new ArrayList<>();
    Matrices.toCostMatrix(sparse)
        .forEachEntry((row, column, value) -> entries.add(row + " " + column + " " + value));
    assertThat(entries).containsExactly("5 39999 1.5", "7 7 -1.0", "39999 5 1.5");
  }

  @Test
  void theViewOfXActsLikeTheProductAndIsAnOperator() {
    Factor factor = Factor.of(100_000, 2, (row, column) -> column == row % 2 ? 1 + column : 0);
    RealMatrix x = Matrices.gramView(factor);
    assertThat(x.getEntry(99_999, 1)).isEqualTo(4);
    assertThat(Lanczos.defaults().largest(Matrices.toOperator((RealLinearOperator) x)).value())
        .isCloseTo(200_000, within(1e-6));
    assertThat(
            Lanczos.defaults().smallest(Matrices.toOperator(Matrices.toCostMatrix(cost))).value())
        .isCloseTo(new EigenDecompositionSymmetric(cost).getEigenvalues()[5], within(1e-10));
  }
}
