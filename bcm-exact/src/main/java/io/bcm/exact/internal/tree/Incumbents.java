package io.bcm.exact.internal.tree;

import io.bcm.exact.internal.model.SpinModel;
import io.bcm.exact.internal.model.Subproblem;
import io.bcm.problems.internal.model.Ranking;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Predicate;

/**
 * The best spins that are known for each fragment, and the bound below which a node is of no use.
 * Safe for use by several threads.
 */
final class Incumbents {
  private final SpinModel model;
  private final List<Subproblem> fragments;
  private final Predicate<boolean[]> feasible;
  private final List<Ranking> rankings = new ArrayList<>();
  private final AtomicLongArray cutOffs;

  /** Takes a test of the constraints in the problem's own arithmetic. */
  Incumbents(
      SpinModel model, List<Subproblem> fragments, int solutions, Predicate<boolean[]> feasible) {
    this.model = model;
    this.fragments = fragments;
    this.feasible = feasible;
    cutOffs = new AtomicLongArray(fragments.size());
    for (int fragment = 0; fragment < fragments.size(); fragment++) {
      rankings.add(new Ranking(solutions));
      cutOffs.set(fragment, Double.doubleToLongBits(-fragments.get(fragment).magnitudes() - 1));
    }
  }

  void offer(int fragment, boolean[] spins) {
    if (model.constraints.isEmpty() || feasible.test(spins)) {
      keep(fragment, spins, fragments.get(fragment).valueOf(spins));
    }
  }

  private synchronized void keep(int fragment, boolean[] spins, double value) {
    Ranking ranking = rankings.get(fragment);
    if (ranking.offer(spins, value) && isFull(fragment)) {
      // Both a bound and the value to beat may be off by the rounding.
      double room =
          model.step > 0
              ? model.step - 2 * model.rounding
              : (model.tolerance - 2 * model.rounding) / fragments.size();
      cutOffs.set(fragment, Double.doubleToLongBits(ranking.toBeat() + room));
    }
  }

  double cutOff(int fragment) {
    return Double.longBitsToDouble(cutOffs.get(fragment));
  }

  /** Returns whether as many spins are known as are wanted. */
  synchronized boolean isFull(int fragment) {
    return rankings.get(fragment).toBeat() > Double.NEGATIVE_INFINITY;
  }

  /** Returns the best value, or −∞. */
  synchronized double best(int fragment) {
    return rankings.get(fragment).best();
  }

  synchronized List<boolean[]> spins(int fragment) {
    return rankings.get(fragment).toList();
  }
}
