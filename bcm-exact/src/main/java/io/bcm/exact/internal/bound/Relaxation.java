package io.bcm.exact.internal.bound;

import io.bcm.exact.internal.model.Partition;
import io.bcm.exact.internal.model.Subproblem;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The relaxation of one node after another, tightened round by round. One thread owns it. */
public final class Relaxation {
  /** With 11 steps or with 25, trees take about a fifth longer. */
  public static final int STEPS_PER_ROUND = 16;

  /** The cuts of three, five and seven spins that a round may add, for each spin. */
  private static final double[] CUTS_PER_SPIN = {2.5, 0.6, 0.3};

  /**
   * The rank starts at the first of these. It grows while fewer columns than the second are spare,
   * up to the third.
   */
  private static final int FIRST_RANK = 24;

  private static final int LEAST_SPARE = 6;
  private static final int MOST_RANK = 128;

  /**
   * Spare columns are kept at the root of half the last round's gain in row norms, between these
   * lengths. Longer ones disturb the ascent.
   */
  private static final double SHORTEST_SPARE = 1e-3;

  private static final double LONGEST_SPARE = 0.3;

  /**
   * Three matrices in single precision, and the proof's with its columns, its factor and two copies
   * of the cost.
   */
  private static final double BYTES_PER_ENTRY = 3 * 4 + 12 + 4 + 16;

  /** The ascent's 15 factors and the proof's, and about 30 cuts. */
  private static final double BYTES_PER_ROW = 17.0 * Float.BYTES * MOST_RANK + 3000;

  private final Lagrangian lagrangian;
  private final QuasiNewton ascent;
  private final Proof proof;
  private final Triangles triangles = new Triangles();
  private final LargerCuts largerCuts;
  private final SpareColumns spareColumns;
  private final RandomGenerator random;
  private double estimate;
  private double gain;
  private final BooleanSupplier mustStop;
  private Subproblem problem = new Subproblem(0, new double[0][], List.of());

  public Relaxation(
      int mostSize, FloatKernels kernels, RandomGenerator random, BooleanSupplier mustStop) {
    this.random = random;
    this.mustStop = mustStop;
    lagrangian = new Lagrangian(mostSize, Math.min(MOST_RANK, Kernels.padded(mostSize)), kernels);
    ascent = new QuasiNewton(lagrangian);
    proof = new Proof(lagrangian);
    spareColumns = new SpareColumns(lagrangian.mostRank, Lagrangian.strideOf(mostSize));
    largerCuts = new LargerCuts(mostSize);
  }

  public static double bytes(int mostSize) {
    return (BYTES_PER_ENTRY * mostSize + BYTES_PER_ROW) * mostSize;
  }

  public void load(Subproblem node, Partition partition, @Nullable WarmStart start) {
    problem = node;
    lagrangian.load(node);
    float[] x = ascent.factor();
    Arrays.fill(x, 0);
    if (start != null) {
      start.continueAt(partition, lagrangian, x, random);
    } else {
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

  /** Climbs and updates the multipliers. Returns an estimate of the bound, which proves nothing. */
  public double ascendOneRound() {
    double before = estimate;
    estimate = ascent.climb(STEPS_PER_ROUND, mustStop);
    gain = Math.abs(before - estimate);
    lagrangian.update();
    lagrangian.mirror(lagrangian.gram);
    return estimate;
  }

  /** Gives the factor room to follow the new multipliers. */
  public void widen() {
    double floor =
        Math.max(SHORTEST_SPARE, Math.min(LONGEST_SPARE, Math.sqrt(gain / meanRowNorm() / 2)));
    int spare = spareColumns.revive(ascent.factor(), lagrangian.rank, lagrangian.stride, floor);
    if (spare < LEAST_SPARE && lagrangian.rank < Math.min(lagrangian.mostRank, problem.size)) {
      addColumns(FloatKernels.ROWS, floor / Math.sqrt(problem.size));
    }
  }

  /** Adds the cuts that the last round violates. */
  public void separate() {
    List<Cuts> cuts = lagrangian.cuts;
    for (int kind = cuts.size() - 1; kind > 0; kind--) {
      largerCuts.separate(
          lagrangian,
          cuts.get(kind - 1),
          (int) (CUTS_PER_SPIN[kind] * problem.size),
          cuts.get(kind),
          random);
    }
    triangles.separate(
        lagrangian.gram,
        problem.size,
        lagrangian.stride,
        (int) (CUTS_PER_SPIN[0] * problem.size),
        cuts.get(0),
        random);
  }

  /** Returns a true bound below the target if one can be shown, and else ∞. */
  public double tryToProve(double target) {
    proof.prepare(problem, lagrangian, ascent.factor());
    return proof.tryFor(target, mustStop);
  }

  /** Returns a true bound, or ∞ if it must stop. */
  public double prove() {
    proof.prepare(problem, lagrangian, ascent.factor());

    return proof.search(mustStop);
  }

  /** Follows {@link #prove}, and returns a true bound for the spins with one = sign · other. */
  public double proveIf(int one, int other, int sign) {
    return proof.boundIf(one, other, sign);
  }

  /** Returns an entry of X after the last round. */
  public float correlation(int one, int other) {
    return lagrangian.gram[one * lagrangian.stride + other];
  }

  public double meanRowNorm() {
    double sum = 0;
    for (int row = 0; row < problem.size; row++) {
      sum += lagrangian.norms[row];
    }
    return sum / problem.size;
  }

  public WarmStart toWarmStart(Partition partition) {
    return new WarmStart(partition, lagrangian, ascent.factor());
  }
}
