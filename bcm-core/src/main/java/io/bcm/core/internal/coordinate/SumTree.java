package io.bcm.core.internal.coordinate;

import io.bcm.api.SelectionRule;
import java.util.random.RandomGenerator;

/** Draws a block in proportion to its field's norm. Updates and draws cost O(log n). */
final class SumTree implements SelectionRule.Selector {
  private final int blocks;
  private final RandomGenerator random;

  /** Node k has the children 2k and 2k + 1; the leaves come last. */
  private final double[] sums;

  SumTree(int blocks, RandomGenerator random) {
    this.blocks = blocks;
    this.random = random;
    sums = new double[2 * blocks];
  }

  @Override
  public void update(int block, double fieldNorm, double gain) {
    sums[blocks + block] = fieldNorm;
    for (int node = (blocks + block) / 2; node >= 1; node /= 2) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
  }

  @Override
  public int next() {
    double mass = random.nextDouble() * sums[1];
    int node = 1;
    while (node < blocks) {
      node *= 2;
      if (mass >= sums[node] && sums[node + 1] > 0) {
        mass -= sums[node++];
      }
    }
    return node - blocks;
  }
}
