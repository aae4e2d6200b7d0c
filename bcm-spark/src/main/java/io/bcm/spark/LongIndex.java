package io.bcm.spark;

import java.util.Arrays;

/**
 * Numbers distinct longs from 0, in the order in which they come. Boxed maps took most of the time
 * of sharding.
 */
final class LongIndex {
  private long[] keys = new long[16];

  /** An open hash table of each key's number + 1. */
  private int[] table = new int[32];

  private int size;

  int size() {
    return size;
  }

  /** Returns the keys in their order. */
  long[] toArray() {
    return Arrays.copyOf(keys, size);
  }

  int indexOf(long key) {
    int slot = slotOf(key);
    if (table[slot] > 0) {
      return table[slot] - 1;
    }
    keys[size] = key;
    table[slot] = ++size;
    if (size == keys.length) {
      grow();
    }
    return size - 1;
  }

  private int slotOf(long key) {
    // Ids that are near each other stay so, which spares the cache.
    int slot =
        ((int) (((key >>> 4) * 0x9e3779b97f4a7c15L) >>> 32) + (int) (key & 15))
            & (table.length - 1);
    while (table[slot] > 0 && keys[table[slot] - 1] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, Math.multiplyExact(size, 2));
    table = new int[Math.multiplyExact(size, 4)];
    for (int k = 0; k < size; k++) {
      table[slotOf(keys[k])] = k + 1;
    }
  }
}
