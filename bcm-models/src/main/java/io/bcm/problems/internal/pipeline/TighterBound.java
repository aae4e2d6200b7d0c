package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Memory;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.manifold.internal.kernel.WarmUp;
import io.bcm.problems.internal.bound.ProductRelaxation;
import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.bound.WarmStart;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.node.Literals;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.Propagation;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.node.Subproblem;
import io.bcm.problems.internal.presolve.Capping;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * The stage that bounds the products of a program's variables, where these exclude each other. Its
 * work is counted, and a tree goes on from where it ends.
 */
public final class TighterBound {
  /** The counted time of the stage, and of the start that it gives a tree. */
  private static final double NANOS = 3e9;

  private static final double NANOS_BEFORE_TREE = 1e9;

  /** The rank is lowered, but not below the least, until that time affords so many updates. */
  private static final double WANTED_UPDATES = 40;

  private static final double LEAST_UPDATES = 12;
  private static final int LEAST_RANK = 32;

  /**
   * It ends once so many rounds have closed less than a share of the distance to the best
   * assignment.
   */
  private static final int SPAN = 3;

  private static final double NOTICEABLE = 0.01;

  /** Or once that distance is below this share of the bound. */
  private static final double CLOSE = 1e-6;

  /** About the time of a proof, for each unit of the order cubed. */
  private static final double PROOF_NANOS_PER_CUBE = 0.5;

  /** The share of the heap that it may take, beside the problem and its search. */
  private static final double HEAP_SHARE = 0.6;

  /**
   * What the stage ends with, for the root of a tree.
   *
   * @param cap see {@link BinaryModel#cap}
   * @param bound in the units of that model's {@link SpinModel}
   */
  public record Reached(
      double cap, Partition partition, double bound, WarmStart start, Factor factor) {}

  private final Solve solve;
  private final boolean beforeTree;
  private final boolean pays;
  private final int size;
  private final int rank;
  private long memoryLimit = Long.MAX_VALUE;

  TighterBound(Solve solve, boolean beforeTree) {
    this.solve = solve;
    this.beforeTree = beforeTree;
    pays = beforeTree ? Literals.payInTree(solve.model) : Literals.pay(solve.model);
    size = solve.model.cost.size();
    int lowered = ProductRelaxation.MOST_RANK;
    while (!beforeTree
        && lowered > LEAST_RANK
        && WANTED_UPDATES * ProductRelaxation.nanosOfUpdate(size, lowered) > NANOS) {
      lowered -= FloatKernels.ROWS;
    }
    rank = lowered;
  }

  /** Holds the stage to the memory that the relaxation was allowed. */
  void keepTo(SolverOptions options) {
    memoryLimit = options.memoryLimit().orElse(memoryLimit);
  }

  /**
   * Returns whether the stage will run, unless the answer is settled or the time is over before.
   */
  boolean isPlanned() {
    return pays && whySkipped().isEmpty();
  }

  /** Returns why a program that would gain from the stage goes without it. */
  Optional<String> whySkipped() {
    double bytes = Relaxation.bytes(size, true);
    if (!pays) {
      return Optional.empty();
    } else if (size > Relaxation.LARGEST
        || (!beforeTree && LEAST_UPDATES * ProductRelaxation.nanosOfUpdate(size, rank) > NANOS)) {
      return Optional.of(
          "the tighter bound was skipped: it takes too long for "
              + solve.model.variables
              + " variables");
    } else if (bytes > Math.min((double) memoryLimit, HEAP_SHARE * Memory.usableBytes())) {
      return Optional.of(
          "the tighter bound was skipped: it needs "
              + Math.round(Math.ceil(bytes / (1 << 20)))
              + " MB of memory");
    }
    return Optional.empty();
  }

  /** Offers the incumbent each bound that it proves. If the heap runs out, those stay. */
  Optional<Reached> run(Deadline end) {
    try {
      return tighten(end);
    } catch (OutOfMemoryError full) {
      Log.warn("the heap ran out, so the tighter bound ends early");
      return Optional.empty();
    }
  }

  private Optional<Reached> tighten(Deadline end) {
    Deadline lastRound =
        end.within(
            end.leftNanos()
                - Math.min(end.leftNanos() / 2.0, PROOF_NANOS_PER_CUBE * Math.pow(size, 3)));
    OptionalDouble cap = Capping.capFor(solve.model.span, solve.incumbent.toBeat(), solve.model);
    SpinModel model =
        new SpinModel(cap.isPresent() ? solve.model.cappedAt(cap.getAsDouble()) : solve.model);
    Propagation.Narrowed root =
        Propagation.close(Subproblem.of(model, true), model.firstTies(), false).orElse(null);
    if (root == null || root.problem().size < 2) {
      return Optional.empty();
    }
    WarmUp.useFastest();
    Relaxation relaxation =
        new ProductRelaxation(
            root.problem().size,
            rank,
            FloatKernels.best(),
            new SplittableRandom(solve.options.seed()),
            end::hasPassed);
    relaxation.load(root.problem(), root.partition(), null);
    List<Double> bounds = new ArrayList<>();
    double nanos = 0;
    do {
      relaxation.ascendOneRound(() -> isOver(lastRound));
      nanos += relaxation.nanosOfRound();
      bounds.add(model.boundOf(relaxation.prove()));
      solve.incumbent.bound(Math.max(solve.incumbent.best(), bounds.get(bounds.size() - 1)));
    } while (nanos < (beforeTree ? NANOS_BEFORE_TREE : NANOS)
        && stillGains(bounds)
        && !isOver(lastRound));
    return Optional.of(
        new Reached(
            model.source.cap,
            root.partition(),
            Math.min(
                relaxation.prove(),
                root.problem().constant + root.problem().magnitudes() + model.rounding),
            relaxation.toWarmStart(root.partition()),
            relaxation.factor(root.partition())));
  }

  private boolean isOver(Deadline lastRound) {
    solve.reporter.reportIfDue();
    return lastRound.hasPassed() || solve.incumbent.isProved();
  }

  private boolean stillGains(List<Double> bounds) {
    double last = bounds.get(bounds.size() - 1);
    double distance =
        solve.incumbent.hasAssignment() ? last - solve.incumbent.best() : Math.abs(last);
    return distance > CLOSE * Math.abs(last)
        && (bounds.size() <= 2 * SPAN
            || bounds.get(bounds.size() - 1 - SPAN) - last > NOTICEABLE * distance);
  }
}
