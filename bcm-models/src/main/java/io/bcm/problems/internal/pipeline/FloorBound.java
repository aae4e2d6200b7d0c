package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.internal.bound.Floor;
import io.bcm.problems.internal.bound.FloorRelaxation;
import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.Subproblem;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The tighter bound of a partition into many parts, whose X has a {@link Floor}. */
final class FloorBound extends TighterBound {
  /** Without it there is hardly any bound, so it gets more counted time than a program's. */
  private static final double NANOS = 20e9;

  /**
   * The gap that is left is mostly the relaxation's own, so small gains are not worth waiting for.
   */
  private static final double NOTICEABLE = 0.15;

  private final Course course;
  private final Floor floor;
  private final Supplier<int[]> bestParts;

  FloorBound(Course course, Floor floor, Supplier<int[]> bestParts) {
    super(course, NANOS, NOTICEABLE);
    this.course = course;
    this.floor = floor;
    this.bestParts = bestParts;
  }

  @Override
  boolean takesTooLong() {
    return false;
  }

  @Override
  Optional<Factor> tighten(Deadline end) {
    double[][] cost = new double[size][size];
    double scale = floor.scale();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        cost[row][column] = scale * course.cost.get(row, column);
        cost[column][row] = cost[row][column];
      }
    }
    double trace =
        Sum.of(IntStream.range(0, size).mapToDouble(row -> course.cost.get(row, row)).toArray());
    Relaxation relaxation =
        new FloorRelaxation(
            floor,
            bestParts.get(),
            FloatKernels.best(),
            new SplittableRandom(course.options.seed()),
            end::hasPassed);
    relaxation.load(new Subproblem(0, cost, List.of()), Partition.singletons(size), null);
    tightenByRounds(
        relaxation, bound -> trace + bound / scale + course.standing.entryRounding, end);
    return Optional.empty();
  }
}
