package io.bcm.exact.internal.tree;

import io.bcm.exact.internal.model.SpinModel;
import io.bcm.exact.internal.model.Subproblem;
import io.bcm.problems.internal.model.Ranking;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Predicate;

/**
 * The best spins that are known for each block, and the bound below which a node is of no use. Safe
 * for use by several threads.
 */
final class Incumbents {
  private final SpinModel model;
  private final List<Subproblem> blocks;
  private final Predicate<boolean[]> feasible;
  private final List<Ranking> rankings = new ArrayList<>();
  private final AtomicLongArray cutOffs;

  /** Takes a test of the limits in the problem's own arithmetic. */
  Incumbents(
      SpinModel model, List<Subproblem> blocks, int solutions, Predicate<boolean[]> feasible) {
    this.model = model;
    this.blocks = blocks;
    this.feasible = feasible;
    cutOffs = new AtomicLongArray(blocks.size());
    for (int block = 0; block < blocks.size(); block++) {
      rankings.add(new Ranking(solutions));
      cutOffs.set(block, Double.doubleToLongBits(-blocks.get(block).magnitudes() - 1));
    }
  }

  void offer(int block, boolean[] spins) {
    if (model.limits.isEmpty() || feasible.test(spins)) {
      keep(block, spins, blocks.get(block).valueOf(spins));
    }
  }

  private synchronized void keep(int block, boolean[] spins, double value) {
    Ranking ranking = rankings.get(block);
    if (ranking.offer(spins, value) && isFull(block)) {
      // Both a bound and the value to beat may be off by the rounding.
      double room =
          model.step > 0
              ? model.step - 2 * model.rounding
              : (model.tolerance - 2 * model.rounding) / blocks.size();
      cutOffs.set(block, Double.doubleToLongBits(ranking.toBeat() + room));
    }
  }

  double cutOff(int block) {
    return Double.longBitsToDouble(cutOffs.get(block));
  }

  /** Returns whether as many spins are known as are wanted. */
  synchronized boolean isFull(int block) {
    return rankings.get(block).toBeat() > Double.NEGATIVE_INFINITY;
  }

  /** Returns the best value, or −∞. */
  synchronized double best(int block) {
    return rankings.get(block).best();
  }

  synchronized List<boolean[]> spins(int block) {
    return rankings.get(block).toList();
  }
}
