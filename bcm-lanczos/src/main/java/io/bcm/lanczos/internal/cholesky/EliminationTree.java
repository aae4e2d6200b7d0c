package io.bcm.lanczos.internal.cholesky;

import io.bcm.api.internal.Csr;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a multifrontal Cholesky factorization. Each front eliminates a run of
 * consecutive pivots, and children come before their parent.
 */
public final class EliminationTree {
  private static final int NONE = -1;

  /** The row that is the k-th pivot, and the reverse. */
  final int[] order;

  final int[] position;

  /** Front f eliminates the pivots from firstPivot[f] up to firstPivot[f + 1]. */
  final int[] firstPivot;

  /** The pivots that a front touches, descending, so that its own come last. */
  final int[][] indices;

  final int[] firstChild;
  final int[] nextSibling;

  /**
   * The most entries in a row of the factor outside the border, which is the length of its longest
   * sum.
   */
  final int longestRow;

  /** How many of the matrix's last rows are a border, whose errors are bounded apart. */
  final int border;

  private EliminationTree(
      Csr pattern, int[] order, int[] parent, int[] counts, int longestRow, int border) {
    this.border = border;
    this.order = order;
    this.longestRow = longestRow;
    position = Csr.inverse(order);
    firstPivot = groupPivots(parent, counts);
    int fronts = firstPivot.length - 1;
    int[] frontOf = new int[order.length];
    for (int front = 0; front < fronts; front++) {
      Arrays.fill(frontOf, firstPivot[front], firstPivot[front + 1], front);
    }
    indices = new int[fronts][];
    firstChild = new int[fronts];
    nextSibling = new int[fronts];
    Arrays.fill(firstChild, NONE);
    for (int front = 0; front < fronts; front++) {
      int last = firstPivot[front + 1] - 1;
      indices[front] = new int[pivots(front) + counts[last] - 1];
      if (parent[last] != NONE) {
        nextSibling[front] = firstChild[frontOf[parent[last]]];
        firstChild[frontOf[parent[last]]] = front;
      }
    }
    int[] filled = new int[fronts];
    int[] seenBy = new int[fronts];
    for (int pivot = order.length - 1; pivot >= 0; pivot--) {
      enter(pivot, pattern, parent, frontOf, filled, seenBy);
    }
  }

  /** Returns the structure, or null if factoring would take far more multiplications than given. */
  public static @Nullable EliminationTree analyze(Csr pattern, double mostWork) {
    return analyze(pattern, 0, mostWork, () -> false);
  }

  /** Does the same for a matrix whose last rows are a border, unless it must stop. */
  public static @Nullable EliminationTree analyze(
      Csr pattern, int border, double mostWork, BooleanSupplier mustStop) {
    int[] order = MinimumDegree.order(pattern, mostWork, mustStop);
    if (order == null) {
      return null;
    }
    int size = order.length;
    int[] firstParent = parents(pattern, order);
    int[] post = postorder(firstParent);
    int[] rank = Csr.inverse(post);
    int[] sorted = new int[size];
    int[] parent = new int[size];
    for (int k = 0; k < size; k++) {
      sorted[k] = order[post[k]];
      parent[k] = firstParent[post[k]] == NONE ? NONE : rank[firstParent[post[k]]];
    }
    int[] position = Csr.inverse(sorted);
    int[] counts = new int[size];
    int[] seenBy = new int[size];
    int longestRow = 0;
    double entries = 0;
    for (int pivot = 0; pivot < size && entries <= mostWork; pivot++) {
      int length = countRow(pattern, sorted[pivot], position, parent, counts, seenBy);
      longestRow = sorted[pivot] < size - border ? Math.max(longestRow, length) : longestRow;
      entries += length;
    }
    double work = 0;
    for (int count : counts) {
      work += (double) count * count / 2;
    }
    boolean affordable = entries <= mostWork && work <= 2 * mostWork;
    return affordable
        ? new EliminationTree(pattern, sorted, parent, counts, longestRow, border)
        : null;
  }

  int fronts() {
    return indices.length;
  }

  int pivots(int front) {
    return firstPivot[front + 1] - firstPivot[front];
  }

  /** Returns the multiplications of a factorization. */
  public double multiplications() {
    double sum = 0;
    for (int front = 0; front < fronts(); front++) {
      double order = indices[front].length;
      double rest = order - pivots(front);
      sum += (order * order * order - rest * rest * rest) / 6;
    }
    return sum;
  }

  /** Returns the entries of all fronts, each of which is cleared and added to another. */
  public double frontEntries() {
    double sum = 0;
    for (int[] front : indices) {
      sum += front.length * (front.length + 1.0) / 2;
    }
    return sum;
  }

  /** Returns the order of the largest front. */
  public int widestFront() {
    int widest = 0;
    for (int[] front : indices) {
      widest = Math.max(widest, front.length);
    }
    return widest;
  }

  /** Returns the number of entries in the factor. */
  public double entries() {
    double entries = 0;
    for (int front = 0; front < fronts(); front++) {
      entries += pivots(front) * (indices[front].length - (pivots(front) - 1) / 2.0);
    }
    return entries;
  }

  /** Liu's algorithm, with path compression. */
  private static int[] parents(Csr pattern, int[] order) {
    int[] position = Csr.inverse(order);
    int[] parent = new int[order.length];
    int[] ancestor = new int[order.length];
    for (int pivot = 0; pivot < order.length; pivot++) {
      adopt(pattern, order[pivot], position, parent, ancestor);
    }
    return parent;
  }

  private static void adopt(Csr pattern, int row, int[] position, int[] parent, int[] ancestor) {
    int pivot = position[row];
    parent[pivot] = NONE;
    ancestor[pivot] = NONE;
    for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
      int node = position[pattern.column[k]];
      while (node != NONE && node < pivot) {
        int above = ancestor[node];
        ancestor[node] = pivot;
        if (above == NONE) {
          parent[node] = pivot;
        }
        node = above;
      }
    }
  }

  private static int[] postorder(int[] parent) {
    int size = parent.length;
    int[] subtree = new int[size];
    for (int node = 0; node < size; node++) {
      subtree[node]++;
      if (parent[node] != NONE) {
        subtree[parent[node]] += subtree[node];
      }
    }
    int[] freeEnd = new int[size];
    int[] post = new int[size];
    int rootEnd = size;
    for (int node = size - 1; node >= 0; node--) {
      int end = parent[node] == NONE ? rootEnd : freeEnd[parent[node]];
      if (parent[node] == NONE) {
        rootEnd -= subtree[node];
      } else {
        freeEnd[parent[node]] -= subtree[node];
      }
      post[end - 1] = node;
      freeEnd[node] = end - 1;
    }
    return post;
  }

  /** Counts one row of the factor into the columns' counts, and returns its length. */
  private static int countRow(
      Csr pattern, int row, int[] position, int[] parent, int[] counts, int[] seenBy) {
    int pivot = position[row];
    int length = 1;
    counts[pivot] = 1;
    seenBy[pivot] = pivot;
    for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
      for (int node = position[pattern.column[k]];
          node < pivot && seenBy[node] != pivot;
          node = parent[node]) {
        seenBy[node] = pivot;
        counts[node]++;
        length++;
      }
    }
    return length;
  }

  /** Joins a pivot to the front before it where that stores few zeros. */
  private static int[] groupPivots(int[] parent, int[] counts) {
    int[] first = new int[parent.length + 1];
    int fronts = 1;
    double zeros = 0;
    for (int pivot = 1; pivot < parent.length; pivot++) {
      double pivots = pivot - first[fronts - 1];
      zeros += pivots * (counts[pivot] + 1 - counts[pivot - 1]);
      if (parent[pivot - 1] != pivot || zeros > 8 + 0.15 * (pivots + 1) * counts[pivot]) {
        first[fronts++] = pivot;
        zeros = 0;
      }
    }
    first[fronts] = parent.length;
    return Arrays.copyOf(first, fronts + 1);
  }

  /** Appends a pivot to the indices of every front that touches it. */
  private void enter(
      int pivot, Csr pattern, int[] parent, int[] frontOf, int[] filled, int[] seenBy) {
    int own = frontOf[pivot];
    indices[own][filled[own]++] = pivot;
    seenBy[own] = pivot + 1;
    for (int k = pattern.start[order[pivot]]; k < pattern.start[order[pivot] + 1]; k++) {
      int node = position[pattern.column[k]];
      while (node < pivot && seenBy[frontOf[node]] != pivot + 1) {
        int front = frontOf[node];
        seenBy[front] = pivot + 1;
        indices[front][filled[front]++] = pivot;
        node = parent[firstPivot[front + 1] - 1];
      }
    }
  }
}
