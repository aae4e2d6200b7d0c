package io.bcm.problems.internal.spins;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/** Where runs begin: at the factor's cuts by random hyperplanes, the best first. */
final class Starts {

  /** The entries of the factor and the matrix that all hyperplanes together may read. */
  private static final double WORK = 2e6;

  private static final int LEAST_PLANES = 8;

  private final List<Candidate> cuts = new ArrayList<>();

  /** Has every run begin at one place. */
  Starts(Candidate only) {
    cuts.add(only);
  }

  /** Makes one cut only once the deadline has passed. */
  Starts(Factor factor, Core core, Deadline deadline, RandomGenerator random) {
    double workPerPlane = (double) factor.rows() * factor.rank() + core.landscape.rows.stored();
    int planes =
        deadline.hasPassed()
            ? 1
            : (int) Math.max(LEAST_PLANES, Math.min(Long.SIZE, WORK / workPerPlane));
    Hyperplanes hyperplanes = new Hyperplanes(factor, planes, random);
    for (int plane = 0; plane < planes && (plane == 0 || !deadline.hasPassed()); plane++) {
      cuts.add(new Spins(core.landscape, core.restrict(hyperplanes.cut(plane))).candidate());
    }
    Collections.sort(cuts);
  }

  /** Returns the spins at which the run with a number begins. */
  boolean[] of(int run) {
    return cuts.get(run % cuts.size()).spins;
  }
}
