package io.bcm.exact.internal.tree;

import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.node.Subproblem;

/** Turns a node's X into spins. */
final class NodeRounding {
  /** Ends a descent that rounding errors keep going. */
  private static final int MOST_SWEEPS = 20;

  private NodeRounding() {}

  /** Returns the side that each spin takes of one of them. */
  static boolean[] along(int anchor, int size, Relaxation relaxation) {
    boolean[] spins = new boolean[size];
    for (int spin = 0; spin < size; spin++) {
      spins[spin] = relaxation.correlation(anchor, spin) > 0;
    }
    return spins;
  }

  /** Flips single spins while that gains, whatever the constraints. */
  static void polish(Subproblem problem, boolean[] spins) {
    double[] fields = new double[problem.size];
    for (int spin = 0; spin < spins.length; spin++) {
      Kernels.plain()
          .addScaled(spins[spin] ? 1 : -1, problem.cost[spin], 0, fields, 0, spins.length);
    }
    boolean moved = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
      moved = false;
      for (int spin = 0; spin < spins.length; spin++) {
        if (spins[spin] ? fields[spin] < 0 : fields[spin] > 0) {
          spins[spin] = !spins[spin];
          Kernels.plain()
              .addScaled(spins[spin] ? 2 : -2, problem.cost[spin], 0, fields, 0, spins.length);
          moved = true;
        }
      }
    }
  }
}
