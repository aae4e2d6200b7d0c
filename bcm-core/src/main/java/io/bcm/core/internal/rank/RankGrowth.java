package io.bcm.core.internal.rank;

import io.bcm.core.internal.policy.RankDiagnosis;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Moves a factor along its slack's violated directions, in spare columns or in new ones. */
public final class RankGrowth {

  /** Ritz values lag behind eigenvalues, so a block with this share violated may hide more. */
  private static final double CROWDED_SHARE = 0.7;

  /**
   * A move may lose this many times the violation, over the rows that it moves. The ascent repairs
   * that sooner than it grows columns that were short enough to lose nothing.
   */
  private static final double MOST_LOSS = 10;

  /** A column is in use above this share of the mean one's square. Spare ones fall far below it. */
  private static final double USED_SHARE = 0.01;

  /** What came of a violation. */
  public enum Outcome {
    MOVED,
    LEFT_TO_ASCENT,
    /** More columns are needed, and the memory has no room for them. */
    NO_ROOM
  }

  private final Iterate iterate;
  private final Ranks ranks;

  private final BooleanSupplier mustStop;
  private double valueBeforeSpareAxis = Double.NEGATIVE_INFINITY;

  public RankGrowth(Iterate iterate, Ranks ranks, BooleanSupplier mustStop) {
    this.iterate = iterate;
    this.ranks = ranks;

    this.mustStop = mustStop;
  }

  /** Acts on a slack whose probe found a violation that persists. */
  public Outcome remedy(Certifier.Slack slack, double wanted, RankDiagnosis.Finding finding) {
    int rank = iterate.rank();
    if (!ranks.allowsMove(rank, rank, Certifier.DIRECTIONS)) {
      return Outcome.NO_ROOM;
    }
    Optional<ViolatedSubspace> found =
        ViolatedSubspace.find(iterate.piece(), slack, null, mustStop);
    if (found.isEmpty() || found.get().countAbove(0) == 0) {
      return Outcome.LEFT_TO_ASCENT;
    }
    ViolatedSubspace violated = found.get();
    double violation = violated.violations[0];
    SmallEigen moments = violated.momentsOfMovedRows(factor());
    boolean spareAxisFailed = iterate.value() <= valueBeforeSpareAxis + iterate.negligibleGain();
    return switch (RankDiagnosis.remedy(
        finding, violation, violated.shareIn(factor()), moments.values[0], spareAxisFailed)) {
      case ASCEND -> Outcome.LEFT_TO_ASCENT;
      case USE_SPARE_AXIS -> useSpareAxes(violated, moments);
      case GROW -> grow(slack, violated, RankDiagnosis.BLOCKING_SHARE * wanted);
    };
  }

  /** Returns whether the factor uses all its columns, and so gives no sign that they are enough. */
  public boolean usesEveryColumn() {
    Piece piece = iterate.piece();
    double least = new SmallEigen(factor().products(piece.weights, factor())).values[0];
    return least > USED_SHARE * piece.totalWeight / iterate.rank();
  }

  private TallMatrix factor() {
    return new TallMatrix(iterate.factor(), iterate.piece().rows, iterate.rank());
  }

  private Outcome useSpareAxes(ViolatedSubspace violated, SmallEigen moments) {
    valueBeforeSpareAxis = iterate.value();
    int count = 1;
    while (count < Math.min(violated.violations.length, iterate.rank())
        && moments.values[count] < violated.violations[count]) {
      count++;
    }
    move(iterate.rank(), violated, Arrays.asList(moments.vectors).subList(0, count));
    return Outcome.MOVED;
  }

  /** Adds a column for each violated direction, and fills the kernels' vectors up. */
  private Outcome grow(Certifier.Slack slack, ViolatedSubspace first, double leastViolation) {
    int rank = iterate.rank();
    if (rank >= ranks.sufficient()) {
      return Outcome.LEFT_TO_ASCENT;
    } else if (!ranks.allowsMove(rank, widened(1), Certifier.DIRECTIONS)) {
      return Outcome.NO_ROOM;
    }
    ViolatedSubspace violated = first;
    for (int sought = 2 * Certifier.DIRECTIONS;
        sought <= rank
            && violated.countAbove(leastViolation) > CROWDED_SHARE * (sought - Certifier.DIRECTIONS)
            && ranks.allowsMove(rank, widened(sought), sought);
        sought += Certifier.DIRECTIONS) {
      violated = ViolatedSubspace.find(iterate.piece(), slack, violated, mustStop).orElse(violated);
    }
    int count = Math.max(1, violated.countAbove(leastViolation));
    int newRank = widened(ranks.allowsMove(rank, widened(count), count) ? count : 1);
    // Columns with no direction would be zero, and stay so.
    newRank = Math.min(newRank, rank + violated.violations.length);
    ranks.book(newRank);
    List<double[]> axes = new ArrayList<>();
    for (int column = rank; column < newRank; column++) {
      double[] axis = new double[newRank];
      axis[column] = 1;
      axes.add(axis);
    }
    move(newRank, violated, axes);
    return Outcome.MOVED;
  }

  private int widened(int directions) {
    return Math.min(ranks.sufficient(), Kernels.padded(iterate.rank() + directions));
  }

  /** Moves along the k-th direction on the k-th axis. */
  private void move(int rank, ViolatedSubspace violated, List<double[]> axes) {
    double most = violated.violations[0];
    double[] lengths = new double[axes.size()];
    for (int k = 0; k < lengths.length; k++) {
      lengths[k] = 1 / violated.directions.largestIn(k);
    }
    double movedWeight = Kernels.plain().dot(lengths, lengths);
    iterate.displace(
        rank,
        (row, entries) -> {
          Arrays.fill(entries, 0);
          for (int k = 0; k < lengths.length; k++) {
            Kernels.plain()
                .addScaled(
                    lengths[k] * violated.directions.get(row, k), axes.get(k), 0, entries, 0, rank);
          }
        },
        MOST_LOSS * most * movedWeight);
  }
}
