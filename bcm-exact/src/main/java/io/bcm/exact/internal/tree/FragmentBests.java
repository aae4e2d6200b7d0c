package io.bcm.exact.internal.tree;

import io.bcm.problems.internal.model.Ranking;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.node.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;

/**
 * The best spins that are known for each fragment, and the bound below which a node is of no use.
 * Safe for use by several threads.
 */
final class FragmentBests {
  private final SpinModel model;
  private final int solutions;
  private final List<Subproblem> fragments;
  private final Consumer<boolean[]> onKept;
  private final List<Ranking> rankings = new ArrayList<>();
  private final AtomicLongArray cutOffs;
  private volatile boolean isClosed;

  /**
   * The consumer hears of spins before they can prune a node, and of all if the model is blurred.
   */
  FragmentBests(
      SpinModel model, List<Subproblem> fragments, int solutions, Consumer<boolean[]> onKept) {
    this.model = model;
    this.solutions = solutions;
    this.fragments = fragments;
    this.onKept = onKept;
    cutOffs = new AtomicLongArray(fragments.size());
    for (int fragment = 0; fragment < fragments.size(); fragment++) {
      rankings.add(new Ranking(solutions));
      cutOffs.set(fragment, Double.doubleToLongBits(-fragments.get(fragment).magnitudes() - 1));
    }
  }

  void offer(int fragment, boolean[] spins) {
    if (model.constraints.isEmpty() || model.source.admits(spins)) {
      keep(fragment, spins, fragments.get(fragment).valueOf(spins));
    }
  }

  private synchronized void keep(int fragment, boolean[] spins, double value) {
    Ranking ranking = rankings.get(fragment);
    boolean kept = ranking.offer(spins, value);
    if (kept || model.isBlurred()) {
      onKept.accept(spins);
    }
    if (kept && isFull(fragment)) {
      // Both a bound and the value to beat may be off by the rounding.
      double room =
          model.step > 0
              ? model.step - 2 * model.rounding
              : (model.tolerance - 2 * model.rounding) / fragments.size();
      cutOffs.set(fragment, Double.doubleToLongBits(ranking.toBeat() + room));
    }
  }

  /** Returns whether spins may be dropped for the sake of others that are as good. */
  boolean wantsOnlyOptimum() {
    return solutions == 1 && !model.isBlurred();
  }

  /** Makes every node useless, since the optimum is known. */
  void close() {
    isClosed = true;
  }

  double cutOff(int fragment) {
    return isClosed ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(cutOffs.get(fragment));
  }

  /** Returns whether as many spins are known as are wanted. */
  synchronized boolean isFull(int fragment) {
    return rankings.get(fragment).toBeat() > Double.NEGATIVE_INFINITY;
  }

  /** Returns the best value, or −∞. */
  synchronized double best(int fragment) {
    return rankings.get(fragment).best();
  }

  /** Returns each fragment's best spins, unless one has none. */
  synchronized Optional<List<boolean[]>> bestSpins() {
    List<boolean[]> parts = rankings.stream().flatMap(ranking -> ranking.first().stream()).toList();
    return parts.size() == rankings.size() ? Optional.of(parts) : Optional.empty();
  }
}
