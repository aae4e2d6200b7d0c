package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * Tightens the relaxation of a partition by a {@link Floor}, on a factor with unit rows. It begins
 * at a good partition. A round is several updates of the multipliers, and a proof.
 */
public final class FloorRelaxation extends Relaxation {
  /** The optimum's rank is somewhat above the number of parts that are more than single rows. */
  private static final int SPARE_RANK = 24;

  private static final int MOST_RANK = 128;
  private static final int STEPS_PER_UPDATE = 10;

  /** A round has at least so many updates, and this share of those before it. */
  private static final int LEAST_UPDATES = 4;

  private static final double UPDATES_SHARE = 0.4;

  /** A pair's penalty, in products of its rows' shares. */
  private static final double PENALTY = 10;

  /** No row's share counts as less than this share of the mean. */
  private static final double LEAST_SHARE = 0.1;

  /** The length of the noise in each row of the first factor. */
  private static final double NOISE = 0.5;

  /** The sweeps that fit the factor to the averaged multipliers before a proof. */
  private static final int FITTING_SWEEPS = 4;

  /** About the time of a proof, for each unit of the order cubed. */
  private static final double PROOF_NANOS_PER_CUBE = 0.2;

  private final Floor floor;
  private final int[] parts;
  private final UnitRowProof proof;
  private int updates;
  private int updatesOfRound;
  private double bound = Double.POSITIVE_INFINITY;

  /** Takes each row's part, numbered from 0. */
  public FloorRelaxation(
      Floor floor,
      int[] parts,
      FloatKernels kernels,
      RandomGenerator random,
      BooleanSupplier mustStop) {
    super(parts.length, rankFor(parts), kernels, random, mustStop);
    this.floor = floor;
    this.parts = parts;
    proof = new UnitRowProof(lagrangian);
  }

  private static int rankFor(int[] parts) {
    int[] sizes = new int[parts.length];
    Arrays.stream(parts).forEach(part -> sizes[part]++);
    return Math.min(
        MOST_RANK,
        Kernels.padded(SPARE_RANK + (int) Arrays.stream(sizes).filter(size -> size > 1).count()));
  }

  @Override
  void begin(boolean isCold) {
    int rank = lagrangian.mostRank;
    lagrangian.rank = rank;
    float[] weights = new float[problem.size];
    double[][] ofParts = new double[problem.size][];
    for (int row = 0; row < problem.size; row++) {
      weights[row] = (float) Math.max(floor.shares()[row], LEAST_SHARE / problem.size);
      if (ofParts[parts[row]] == null) {
        ofParts[parts[row]] = random.doubles(rank).map(unused -> random.nextGaussian()).toArray();
      }
      for (int column = 0; column < rank; column++) {
        ascent.factor()[column * lagrangian.stride + row] =
            (float) (ofParts[parts[row]][column] + NOISE * random.nextGaussian());
      }
    }
    EntryBounds entries = new EntryBounds(floor.value(), weights, lagrangian.stride);
    entries.penalty = (float) (PENALTY * floor.scale());
    lagrangian.entries = entries;
  }

  @Override
  public double ascendOneRound(BooleanSupplier isOver) {
    int wanted = (int) Math.max(LEAST_UPDATES, UPDATES_SHARE * updates);
    updatesOfRound = 0;
    do {
      ascent.climb(STEPS_PER_UPDATE, mustStop);
      lagrangian.update();
      updates++;
    } while (++updatesOfRound < wanted && !isOver.getAsBoolean());
    proof.prepare(problem, lagrangian, ascent.factor());
    proof.refine(FITTING_SWEEPS, mustStop);
    bound = Math.min(bound, proof.search(mustStop));
    return bound;
  }

  @Override
  public double nanosOfRound() {
    return updatesOfRound * ProductRelaxation.nanosOfUpdate(problem.size, lagrangian.rank)
        + PROOF_NANOS_PER_CUBE * Math.pow(problem.size, 3);
  }

  @Override
  public double prove() {
    return bound;
  }
}
