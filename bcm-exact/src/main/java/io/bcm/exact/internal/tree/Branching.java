package io.bcm.exact.internal.tree;

import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.node.Literals;
import io.bcm.problems.internal.node.Subproblem;
import io.bcm.problems.internal.node.Ties;

/**
 * Chooses how a node that was not pruned is narrowed: by ties that the dual proves, and by a pair
 * to branch on.
 */
final class Branching {
  /** The dual rules out the other sign only for pairs that are nearly parallel. */
  private static final double LEAST_CORRELATION = 0.9;

  /** Lets the weights decide among pairs that are all parallel. */
  private static final double LEAST_DOUBT = 1e-3;

  /** Two spins, and the sign that X leans to. */
  record Pair(int one, int other, int likelySign) {}

  private Branching() {}

  /** Returns the ties that all spins keep whose value reaches the cut-off. It follows a proof. */
  static Ties fixed(Subproblem problem, Relaxation relaxation, double cutOff) {
    Ties ties = new Ties(problem.size);
    for (int spin = 0; spin < problem.size; spin++) {
      int partner =
          problem.literals == null
              ? mostParallel(spin, problem.size, relaxation)
              : problem.literals.truth;
      int sign = relaxation.correlation(spin, partner) < 0 ? -1 : 1;
      boolean isWorthTrying =
          problem.literals == null
              ? sign * relaxation.correlation(spin, partner) > LEAST_CORRELATION
              : spin != partner;
      if (isWorthTrying && relaxation.proveIf(spin, partner, -sign) < cutOff) {
        ties.add(spin, partner, sign);
      }
    }
    return ties;
  }

  private static int mostParallel(int spin, int size, Relaxation relaxation) {
    int partner = spin == 0 ? 1 : 0;
    for (int other = 0; other < size; other++) {
      partner =
          other != spin
                  && Math.abs(relaxation.correlation(spin, other))
                      > Math.abs(relaxation.correlation(spin, partner))
              ? other
              : partner;
    }
    return partner;
  }

  /** Returns the truth, and the variable that is most in doubt for the others that it excludes. */
  private static Pair variable(Literals literals, Relaxation relaxation) {
    Pair best = new Pair(literals.truth == 0 ? 1 : 0, literals.truth, 1);
    double most = 0;
    for (int spin = 0; spin < literals.polarities.length; spin++) {
      float correlation = relaxation.correlation(spin, literals.truth);
      double score =
          Math.max(LEAST_DOUBT, 1 - Math.abs(correlation)) * (1 + literals.countConflicts(spin));
      if (spin != literals.truth && score > most) {
        most = score;
        best = new Pair(spin, literals.truth, literals.polarities[spin]);
      }
    }
    return best;
  }

  /**
   * Returns the pair that is most in doubt, weighed by what each of its spins adds to the value.
   */
  static Pair pair(Subproblem problem, Relaxation relaxation) {
    if (problem.literals != null) {
      return variable(problem.literals, relaxation);
    }
    double[] weights = new double[problem.size];
    double least = LEAST_DOUBT * relaxation.meanRowNorm();
    for (int spin = 0; spin < problem.size; spin++) {
      double alignment = 0;
      for (int other = 0; other < problem.size; other++) {
        alignment += problem.cost[spin][other] * relaxation.correlation(spin, other);
      }
      weights[spin] = least + Math.abs(alignment);
    }
    Pair best = new Pair(1, 0, 1);
    double most = 0;
    for (int one = 1; one < problem.size; one++) {
      for (int other = 0; other < one; other++) {
        float correlation = relaxation.correlation(one, other);
        double score = (1 + LEAST_DOUBT - Math.abs(correlation)) * weights[one] * weights[other];
        if (score > most) {
          most = score;
          best = new Pair(one, other, correlation < 0 ? -1 : 1);
        }
      }
    }
    return best;
  }
}
