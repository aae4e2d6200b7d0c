package io.bcm.problems.internal;

import java.util.Arrays;

/**
 * Merges two assignments. The spins in which they differ fall into connected islands that do not
 * touch, so each island can be taken from whichever is better there. On a large sparse graph this
 * keeps the local gains of a run that is worse as a whole.
 */
final class Islands {
  private final Rows rows;
  private final int sign;
  private final int[] members;
  private final boolean[] seen;

  Islands(Rows rows, int sign) {
    this.rows = rows;
    this.sign = sign;
    members = new int[rows.size()];
    seen = new boolean[rows.size()];
  }

  /**
   * Copies into the target each island that is no worse in the other, and returns the largest size.
   */
  int adopt(boolean[] other, boolean[] target) {
    Arrays.fill(seen, false);
    int largest = 0;
    for (int row = 0; row < target.length; row++) {
      if (other[row] != target[row] && !seen[row]) {
        largest = Math.max(largest, adoptIsland(row, other, target));
      }
    }
    return largest;
  }

  private int adoptIsland(int root, boolean[] other, boolean[] target) {
    int[] columns = rows.columns();
    int size = 0;
    double gain = 0;
    members[size++] = root;
    seen[root] = true;
    for (int done = 0; done < size; done++) {
      int row = members[done];
      double[] values = rows.values(row);
      for (int k = rows.begin(row); k < rows.end(row); k++) {
        int neighbour = columns[k];
        if (other[neighbour] == target[neighbour]) {
          gain += other[row] == other[neighbour] ? values[k] : -values[k];
        } else if (!seen[neighbour] && values[k] != 0) {
          seen[neighbour] = true;
          members[size++] = neighbour;
        }
      }
    }
    for (int k = 0; sign * gain >= 0 && k < size; k++) {
      target[members[k]] = other[members[k]];
    }
    return size;
  }
}
