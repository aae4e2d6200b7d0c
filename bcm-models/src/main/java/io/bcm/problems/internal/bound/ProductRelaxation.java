package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.node.Literals;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Tightens a node's relaxation by {@linkplain EntryBounds bounds on the products} of its variables,
 * on a factor in the null space of its equations. The truth's row is the first unit vector. The
 * Lagrangian's value says little here, so a round is several updates of the multipliers and a
 * proof.
 */
public final class ProductRelaxation extends Relaxation {
  /**
   * An assignment's optimum has about this share of the null space's rank. Less holds the bound
   * back.
   */
  private static final double RANK_SHARE = 0.7;

  public static final int MOST_RANK = 256;

  /** The entries' four arrays, and a start that holds one more. */
  static final double MORE_BYTES_PER_ENTRY = 5.0 * Float.BYTES;

  private static final int STEPS_PER_UPDATE = 8;

  /** A round has at least so many updates, and this share of those before it. */
  private static final int LEAST_UPDATES = 6;

  private static final double UPDATES_SHARE = 0.2;

  /** The first penalty, in root mean squares of the cost on the null space. */
  private static final double FIRST_PENALTY = 50;

  /** A node that starts from its parent begins as if after so many updates. */
  private static final int WARM_UPDATES = 20;

  /**
   * A column that has died away cannot follow the multipliers. This length of noise in each revives
   * it.
   */
  private static final double NOISE = 0.03;

  /** About the time of a step for each entry of X and column, and for each entry alone. */
  private static final double NANOS_PER_PRODUCT = 0.06;

  private static final double NANOS_PER_ENTRY = 4;

  /** And that of an update for each member of a cut, with the search for it. */
  private static final double NANOS_PER_MEMBER = 300;

  /**
   * Cuts have this share of the entries' penalty. Where labels can be exchanged freely, they close
   * most of the gap that the entries leave.
   */
  private static final float CUT_PENALTY_SHARE = 0.1f;

  /**
   * Triangles are looked for after so many updates, and taken from this violation on. Smaller ones
   * are the entries' own noise.
   */
  private static final int UPDATES_BEFORE_CUTS = 10;

  private static final float LEAST_VIOLATION = 0.05f;

  private final ProductProof proof;
  private double scale;
  private FallingPenalty penalty = new FallingPenalty(0, 0);
  private int updates;
  private int updatesOfRound;
  private double bound;

  public ProductRelaxation(
      int mostSize,
      int mostRank,
      FloatKernels kernels,
      RandomGenerator random,
      BooleanSupplier mustStop) {
    super(mostSize, mostRank, kernels, random, mustStop);
    proof = new ProductProof(mostSize);
  }

  /** Returns about the time of an update of the multipliers. */
  public static double nanosOfUpdate(int size, int rank) {
    return (STEPS_PER_UPDATE + 2.0) * size * size * (NANOS_PER_ENTRY + NANOS_PER_PRODUCT * rank);
  }

  private EntryBounds entries() {
    return Objects.requireNonNull(lagrangian.entries);
  }

  private NullSpace equations() {
    return Objects.requireNonNull(lagrangian.equations);
  }

  @Override
  void begin(boolean isCold) {
    float[] x = ascent.factor();
    Literals literals = Objects.requireNonNull(problem.literals);
    double wantedRank = 2 + RANK_SHARE * (problem.size - equations().equations());
    if (isCold) {
      lagrangian.rank = Math.min(lagrangian.mostRank, Kernels.padded((int) wantedRank));
      for (int spin = 0; spin < problem.size; spin++) {
        x[spin] = literals.polarities[spin] * (2f / (2 + literals.countConflicts(spin)) - 1);
      }
    }
    // The other spins of the truth's class, and so their mean, may have the opposite sign.
    float side = isCold ? 1 : Math.copySign(1, x[literals.truth]);
    x[literals.truth] = side;
    equations().project(x, 0);
    if (isCold) {
      addNoise(spin -> Math.sqrt(Math.max(0, 1 - x[spin] * x[spin]) / lagrangian.rank));
    }
    scale = scaleOfCost(x);
    // Too few columns cannot follow multipliers that move fast.
    double first = FIRST_PENALTY * scale * Math.pow(Math.min(1, lagrangian.rank / wantedRank), 2);
    penalty = new FallingPenalty(first, isCold ? 0 : WARM_UPDATES);
    updates = 0;
    bound = Double.POSITIVE_INFINITY;
  }

  @Override
  Optional<FallingPenalty> penalty() {
    return Optional.of(penalty);
  }

  @Override
  void goOnWith(FallingPenalty reached) {
    penalty = reached;
  }

  /** Adds noise of given deviations to all columns but the first, and projects every column. */
  private void addNoise(IntToDoubleFunction deviation) {
    float[] x = ascent.factor();
    equations().project(x, 0);
    for (int offset = lagrangian.stride;
        offset < lagrangian.rank * lagrangian.stride;
        offset += lagrangian.stride) {
      for (int spin = 0; spin < problem.size; spin++) {
        x[offset + spin] +=
            (float) (Math.sqrt(12) * deviation.applyAsDouble(spin) * (random.nextFloat() - 0.5));
      }
      equations().projectDirection(x, offset);
    }
  }

  /**
   * Returns the root mean square of the cost's entries on the null space, with its slope at a
   * column.
   */
  private double scaleOfCost(float[] x) {
    int size = problem.size;
    float[] matrix = new float[size * size];
    float[] slope = new float[size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        matrix[row * size + column] =
            row == entries().truth ? 0 : (float) problem.cost[row][column];
        slope[row] += (float) problem.cost[row][column] * x[column];
      }
      equations().projectDirection(matrix, row * size);
    }
    double square = squareOnNullSpace(slope) / 2;
    float[] line = new float[size];
    for (int column = 0; column < size; column++) {
      for (int row = 0; row < size; row++) {
        line[row] = matrix[row * size + column];
      }
      square += squareOnNullSpace(line);
    }
    return Math.max(Math.sqrt(square), Math.ulp(1f) * meanRowNorm()) / size;
  }

  private double squareOnNullSpace(float[] vector) {
    equations().projectDirection(vector, 0);
    double square = 0;
    for (float entry : vector) {
      square += (double) entry * entry;
    }
    return square;
  }

  @Override
  public double ascendOneRound(BooleanSupplier isOver) {
    int wanted = (int) Math.max(LEAST_UPDATES, UPDATES_SHARE * updates);
    updatesOfRound = 0;
    do {
      update();
    } while (++updatesOfRound < wanted && !isOver.getAsBoolean());
    proof.prepare(
        problem,
        lagrangian,
        entries(),
        equations(),
        ascent.factor(),
        scale * Math.sqrt(problem.size));
    double proved = proof.search(mustStop);
    bound = Math.min(bound, proved);
    return bound;
  }

  private void update() {
    double share = penalty.share();
    entries().penalty = (float) (penalty.first() * share);
    penalty = penalty.next();
    updates++;
    lagrangian.cuts.forEach(cuts -> cuts.setPenalty(CUT_PENALTY_SHARE * entries().penalty));
    double deviation = NOISE * share / Math.sqrt(problem.size);
    addNoise(spin -> deviation);
    ascent.climb(STEPS_PER_UPDATE, mustStop);
    lagrangian.update();
    lagrangian.mirror(lagrangian.gram);
    if (penalty.updates() >= UPDATES_BEFORE_CUTS) {
      separate(LEAST_VIOLATION);
    }
  }

  @Override
  public double nanosOfRound() {
    double members = lagrangian.cuts.stream().mapToInt(cuts -> cuts.count * cuts.order).sum();
    return updatesOfRound
        * (nanosOfUpdate(problem.size, lagrangian.rank) + NANOS_PER_MEMBER * members);
  }

  @Override
  public double prove() {
    return bound;
  }

  /** Only ties with the truth get a better bound. */
  @Override
  public double proveIf(int one, int other, int sign) {
    int truth = entries().truth;
    return one == truth || other == truth
        ? Math.min(bound, proof.boundIf(one + other - truth, sign, mustStop))
        : bound;
  }
}
