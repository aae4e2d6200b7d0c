package io.bcm.problems.internal.bound;

import io.bcm.api.Factor;
import io.bcm.api.internal.HandedOver;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The relaxation of one node after another, tightened round by round. One thread owns it. */
public abstract sealed class Relaxation permits CutRelaxation, ProductRelaxation, FloorRelaxation {
  /** Above this order one round takes seconds, and no run would improve the bound. */
  public static final int LARGEST = 4000;

  /** The cuts of three, five and seven spins that a round may add, for each spin. */
  private static final double[] CUTS_PER_SPIN = {2.5, 0.6, 0.3};

  /**
   * Three matrices in single precision, and the proof's with its columns, its factor and two copies
   * of the cost.
   */
  private static final double BYTES_PER_ENTRY = 3 * 4 + 12 + 4 + 16;

  /** The ascent's 15 factors and the proof's, for each column; and about 30 cuts. */
  private static final double BYTES_PER_FACTOR_ENTRY = 17.0 * Float.BYTES;

  private static final double BYTES_OF_CUTS = 3000;

  final Lagrangian lagrangian;
  final QuasiNewton ascent;
  final RandomGenerator random;
  final BooleanSupplier mustStop;
  Subproblem problem = new Subproblem(0, new double[0][], List.of());
  private final Triangles triangles = new Triangles();
  private final LargerCuts largerCuts;

  Relaxation(
      int mostSize,
      int mostRank,
      FloatKernels kernels,
      RandomGenerator random,
      BooleanSupplier mustStop) {
    this.random = random;
    this.mustStop = mustStop;
    lagrangian = new Lagrangian(mostSize, Math.min(mostRank, Kernels.padded(mostSize)), kernels);
    ascent = new QuasiNewton(lagrangian);
    largerCuts = new LargerCuts(mostSize);
  }

  /** Returns the relaxation for the nodes of a problem, or of others like it that are no larger. */
  public static Relaxation of(
      Subproblem largest, FloatKernels kernels, RandomGenerator random, BooleanSupplier mustStop) {
    return largest.literals == null
        ? new CutRelaxation(largest.size, kernels, random, mustStop)
        : new ProductRelaxation(
            largest.size, ProductRelaxation.MOST_RANK, kernels, random, mustStop);
  }

  public static double bytes(int mostSize, boolean hasLiterals) {
    double perEntry = BYTES_PER_ENTRY + (hasLiterals ? ProductRelaxation.MORE_BYTES_PER_ENTRY : 0);
    int rank = hasLiterals ? ProductRelaxation.MOST_RANK : CutRelaxation.MOST_RANK;
    return (perEntry * mostSize + BYTES_PER_FACTOR_ENTRY * rank + BYTES_OF_CUTS) * mostSize;
  }

  public final void load(Subproblem node, Partition partition, @Nullable WarmStart start) {
    problem = node;
    lagrangian.load(node);
    Arrays.fill(ascent.factor(), 0);
    if (start != null) {
      start.continueAt(partition, lagrangian, ascent.factor(), random);
    }
    begin(start == null);
    // Its multipliers have settled, and a high penalty would shake them loose.
    if (start != null && start.isOf(partition)) {
      start.penalty.ifPresent(this::goOnWith);
    }
  }

  /** Makes a first factor if there is none, and gets ready for the rounds. */
  abstract void begin(boolean isCold);

  /** Returns how far the penalty has come, if it is one that falls. */
  Optional<FallingPenalty> penalty() {
    return Optional.empty();
  }

  /** Takes that from earlier rounds on the same node. */
  void goOnWith(FallingPenalty reached) {}

  /**
   * Climbs and updates the multipliers. Returns an estimate of the bound, which proves nothing.
   *
   * @param isOver says when a long round should end early
   */
  public abstract double ascendOneRound(BooleanSupplier isOver);

  /** Returns about the time of the last round, from its counted work. */
  public abstract double nanosOfRound();

  /** Prepares the next round. */
  public void advance() {}

  /**
   * Returns a true bound below the target if one can be shown, and else some other true bound or ∞.
   */
  public double tryToProve(double target) {
    return prove();
  }

  /** Returns a true bound, or ∞ if it must stop. */
  public abstract double prove();

  /** Follows {@link #prove}, and returns a true bound for the spins with one = sign · other. */
  public double proveIf(int one, int other, int sign) {
    return prove();
  }

  /** Adds the cuts that the last round violates. */
  final void separate(float leastViolation) {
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
        lagrangian, leastViolation, (int) (CUTS_PER_SPIN[0] * problem.size), cuts.get(0), random);
  }

  /** Returns an entry of X after the last round. */
  public final float correlation(int one, int other) {
    return lagrangian.gram[one * lagrangian.stride + other];
  }

  public final double meanRowNorm() {
    double sum = 0;
    for (int row = 0; row < problem.size; row++) {
      sum += lagrangian.norms[row];
    }
    return sum / problem.size;
  }

  /** Returns the factor for the spins of which the node's are the classes. */
  public final Factor factor(Partition partition) {
    int rank = lagrangian.rank;
    double[] entries = new double[partition.size() * rank];
    for (int at = 0; at < entries.length; at++) {
      entries[at] =
          partition.signOf(at / rank)
              * ascent.factor()[at % rank * lagrangian.stride + partition.classOf(at / rank)];
    }
    return Factor.of(partition.size(), rank, new HandedOver(entries, rank));
  }

  public final WarmStart toWarmStart(Partition partition) {
    return new WarmStart(partition, lagrangian, ascent.factor(), penalty());
  }
}
