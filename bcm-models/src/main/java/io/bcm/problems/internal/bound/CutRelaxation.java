package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.FloatKernels;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** Tightens a node's relaxation by cuts, on a factor with unit rows whose rank grows as it must. */
public final class CutRelaxation extends Relaxation {
  /** With 11 steps or with 25, trees take about a fifth longer. */
  public static final int STEPS_PER_ROUND = 16;

  /**
   * The rank starts at the first of these. It grows while fewer columns than the second are spare,
   * up to the third.
   */
  private static final int FIRST_RANK = 24;

  private static final int LEAST_SPARE = 6;
  static final int MOST_RANK = 128;

  /**
   * Spare columns are kept at the root of half the last round's gain in row norms, between these
   * lengths. Longer ones disturb the ascent.
   */
  private static final double SHORTEST_SPARE = 1e-3;

  private static final double LONGEST_SPARE = 0.3;

  /** About the time of a round for each entry of the node. */
  private static final double ROUND_NANOS_PER_ENTRY = 120;

  /** A triangle with a smaller violation gains less than it costs. */
  private static final float LEAST_VIOLATION = 0.004f;

  private final UnitRowProof proof;
  private final SpareColumns spareColumns;
  private double estimate;
  private double gain;

  CutRelaxation(
      int mostSize, FloatKernels kernels, RandomGenerator random, BooleanSupplier mustStop) {
    super(mostSize, MOST_RANK, kernels, random, mustStop);
    proof = new UnitRowProof(lagrangian);
    spareColumns = new SpareColumns(lagrangian.mostRank, Lagrangian.strideOf(mostSize));
  }

  @Override
  void begin(boolean isCold) {
    if (isCold) {
      lagrangian.rank = 0;
      addColumns(Math.min(FIRST_RANK, lagrangian.mostRank), 1);
    }
    estimate = Double.POSITIVE_INFINITY;
  }

  private void addColumns(int count, double size) {
    for (int at = lagrangian.rank * lagrangian.stride;
        at < (lagrangian.rank + count) * lagrangian.stride;
        at++) {
      ascent.factor()[at] =
          at % lagrangian.stride < problem.size ? (float) (size * random.nextGaussian()) : 0;
    }
    lagrangian.rank += count;
  }

  @Override
  public double ascendOneRound(BooleanSupplier isOver) {
    double before = estimate;
    estimate = ascent.climb(STEPS_PER_ROUND, mustStop);
    gain = Math.abs(before - estimate);
    lagrangian.update();
    lagrangian.mirror(lagrangian.gram);
    return estimate;
  }

  @Override
  public double nanosOfRound() {
    return ROUND_NANOS_PER_ENTRY * problem.size * problem.size;
  }

  @Override
  public void advance() {
    widen();
    separate(LEAST_VIOLATION);
  }

  /** Gives the factor room to follow the new multipliers. */
  private void widen() {
    double floor =
        Math.max(SHORTEST_SPARE, Math.min(LONGEST_SPARE, Math.sqrt(gain / meanRowNorm() / 2)));
    int spare = spareColumns.revive(ascent.factor(), lagrangian.rank, lagrangian.stride, floor);
    if (spare < LEAST_SPARE && lagrangian.rank < Math.min(lagrangian.mostRank, problem.size)) {
      addColumns(FloatKernels.ROWS, floor / Math.sqrt(problem.size));
    }
  }

  @Override
  public double tryToProve(double target) {
    proof.prepare(problem, lagrangian, ascent.factor());
    return proof.tryFor(target, mustStop);
  }

  @Override
  public double prove() {
    proof.prepare(problem, lagrangian, ascent.factor());
    return proof.search(mustStop);
  }

  @Override
  public double proveIf(int one, int other, int sign) {
    return proof.boundIf(one, other, sign);
  }
}
