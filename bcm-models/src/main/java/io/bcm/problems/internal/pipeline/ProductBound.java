package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.manifold.internal.kernel.FloatKernels;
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
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * The tighter bound of a program whose variables exclude each other. A tree goes on from where it
 * ends.
 */
public final class ProductBound extends TighterBound {
  /** The counted time of the stage, and of the start that it gives a tree. */
  private static final double NANOS = 3e9;

  private static final double NANOS_BEFORE_TREE = 1e9;

  /** The rank is lowered, but not below the least, until that time affords so many updates. */
  private static final double WANTED_UPDATES = 40;

  private static final double LEAST_UPDATES = 12;
  private static final int LEAST_RANK = 32;

  /**
   * It ends once its last rounds have closed less than this share of the distance to the best
   * assignment.
   */
  private static final double NOTICEABLE = 0.01;

  /**
   * What the stage ends with, for the root of a tree.
   *
   * @param cap see {@link BinaryModel#cap}
   * @param bound in the units of that model's {@link SpinModel}
   */
  public record Reached(double cap, Partition partition, double bound, WarmStart start) {}

  private final Solve solve;
  private final boolean beforeTree;
  private final int rank;
  private Optional<Reached> reached = Optional.empty();

  private ProductBound(Solve solve, boolean beforeTree) {
    super(solve, beforeTree ? NANOS_BEFORE_TREE : NANOS, NOTICEABLE);
    this.solve = solve;
    this.beforeTree = beforeTree;
    int lowered = ProductRelaxation.MOST_RANK;
    while (!beforeTree
        && lowered > LEAST_RANK
        && WANTED_UPDATES * ProductRelaxation.nanosOfUpdate(size, lowered) > NANOS) {
      lowered -= FloatKernels.ROWS;
    }
    rank = lowered;
  }

  /** Returns the stage if the program would gain from it. */
  static Optional<ProductBound> of(Solve solve, boolean beforeTree) {
    return (beforeTree ? Literals.payInTree(solve.model) : Literals.pay(solve.model))
        ? Optional.of(new ProductBound(solve, beforeTree))
        : Optional.empty();
  }

  Optional<Reached> reached() {
    return reached;
  }

  @Override
  boolean takesTooLong() {
    return !beforeTree && LEAST_UPDATES * ProductRelaxation.nanosOfUpdate(size, rank) > NANOS;
  }

  @Override
  Optional<Factor> tighten(Deadline end) {
    OptionalDouble cap = Capping.capFor(solve.model.span, solve.incumbent.toBeat(), solve.model);
    SpinModel model =
        new SpinModel(cap.isPresent() ? solve.model.cappedAt(cap.getAsDouble()) : solve.model);
    Propagation.Narrowed root =
        Propagation.close(Subproblem.of(model, true), model.firstTies(), false).orElse(null);
    if (root == null || root.problem().size < 2) {
      return Optional.empty();
    }
    Relaxation relaxation =
        new ProductRelaxation(
            root.problem().size,
            rank,
            FloatKernels.best(),
            new SplittableRandom(solve.options.seed()),
            end::hasPassed);
    relaxation.load(root.problem(), root.partition(), null);
    // A cap has fixed variables that only worse assignments need.
    tightenByRounds(
        relaxation, bound -> Math.max(solve.incumbent.best(), model.boundOf(bound)), end);
    reached =
        Optional.of(
            new Reached(
                model.source.cap,
                root.partition(),
                Math.min(
                    relaxation.prove(),
                    root.problem().constant + root.problem().magnitudes() + model.rounding),
                relaxation.toWarmStart(root.partition())));
    return Optional.of(relaxation.factor(root.partition()));
  }
}
