package io.bcm.core.internal.coordinate;

import io.bcm.api.SelectionRule;
import io.bcm.api.internal.Csr;

/** Gives the block of the largest gain, from an indexed heap. Updates cost O(log n). */
public final class GainHeap implements SelectionRule.Selector {
  private final int[] heap;
  private final int[] place;
  private final double[] gains;

  public GainHeap(int blocks) {
    heap = Csr.identity(blocks);
    place = Csr.identity(blocks);
    gains = new double[blocks];
  }

  @Override
  public int next() {
    return heap[0];
  }

  @Override
  public void update(int block, double fieldNorm, double gain) {
    gains[block] = gain;
    int at = place[block];
    while (at > 0 && gains[heap[(at - 1) / 2]] < gain) {
      put(heap[(at - 1) / 2], at);
      at = (at - 1) / 2;
    }
    for (int child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && gains[heap[child + 1]] > gains[heap[child]]) {
        child++;
      }
      if (gains[heap[child]] <= gain) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(block, at);
  }

  private void put(int block, int at) {
    heap[at] = block;
    place[block] = at;
  }
}
