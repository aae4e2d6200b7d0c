package io.bcm.problems.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A way to find good assignments of one problem, which a {@link Schedule} gives its work. Work is
 * counted in <i>sweeps</i>, in which each variable is offered its moves once. Several threads call
 * it at once, and a result depends only on the arguments.
 *
 * @param <C> an assignment that satisfies the constraints
 */
public interface Explorer<C extends Scored> {
  /** Returns about the time of a sweep. */
  double sweepNanos();

  /** Returns the sweeps that a run takes beyond those of its pace. */
  default double setUpSweeps() {
    return 0;
  }

  /** Returns by how many times its fixed work should pass the usual. */
  default double effort() {
    return 1;
  }

  /** Returns the sweeps beyond which several runs gain more than a longer one. */
  double mostSweeps();

  /** Makes the run with the given number, which decides where it begins. */
  Optional<C> run(int number, Pace pace, RandomGenerator random);

  /**
   * Returns whether a mixture mostly refines its best parent, which should then be the best of all.
   */
  default boolean refinesBestParent() {
    return false;
  }

  /** Searches where the parents differ. The best of them comes first. */
  Offspring<C> mix(List<C> parents, Pace pace, RandomGenerator random);

  /** Hands the best assignment so far to whoever waits for it. */
  void publish(C best);
}
