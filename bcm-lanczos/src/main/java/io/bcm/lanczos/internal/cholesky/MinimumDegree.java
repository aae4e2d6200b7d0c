package io.bcm.lanczos.internal.cholesky;

import io.bcm.api.internal.Csr;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff, 1996). Eliminated
 * variables become elements, which stand for cliques; variables with equal neighbours are merged.
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] ABSORBED = {};

  /** Reading the clock costs about as much as an early pivot does. */
  private static final int PIVOTS_PER_LOOK = 1024;

  private final int size;
  private final int[] start;

  /** A variable's list holds its elements and then its variables, and never grows. */
  private final int[] lists;

  private final int[] elementCount;
  private final int[] length;
  private final int[][] members;

  /** How many rows a variable stands for; 0 once it is eliminated, merged or set aside. */
  private final int[] weight;

  /** A variable's approximate degree, or the weight of an element's members. */
  private final int[] degree;

  private final int[] outside;
  private final int[] markedBy;
  private final int[] mergedNext;
  private final int[] mergedLast;
  private final int[] hashHead;
  private final int[] hashNext;
  private final int[] hash;
  private final int[] comparedIn;
  private final Buckets buckets;
  private final int[] clique;
  private final int[] order;
  private int cliqueSize;
  private int cliqueWeight;
  private int comparisons;
  private int ordered;
  private int setAside;

  private MinimumDegree(Csr pattern) {
    size = pattern.rows();
    start = pattern.start;
    lists = pattern.column.clone();
    elementCount = new int[size];
    length = new int[size];
    members = new int[size][];
    Arrays.fill(members, ABSORBED);
    weight = new int[size];
    degree = new int[size];
    outside = new int[size];
    markedBy = filled(size);
    mergedNext = filled(size);
    mergedLast = Csr.identity(size);
    hashHead = filled(size);
    hashNext = new int[size];
    hash = new int[size];
    comparedIn = new int[size];
    buckets = new Buckets(size);
    clique = new int[size];
    order = new int[size];
    // Hubs would make every step slow, and would come last anyway.
    double hub = Math.max(64, 10 * Math.sqrt(size));
    for (int row = size - 1; row >= 0; row--) {
      length[row] = start[row + 1] - start[row];
      if (length[row] > hub) {
        order[size - ++setAside] = row;
      } else {
        weight[row] = 1;
        degree[row] = Math.min(size, Math.max(0, length[row] - 1));
        buckets.add(row, degree[row]);
      }
    }
  }

  private static int[] filled(int size) {
    int[] array = new int[size];
    Arrays.fill(array, NONE);
    return array;
  }

  /**
   * Returns the order, or null as soon as factoring would take more multiplications than given, or
   * it must stop.
   */
  static int @Nullable [] order(Csr pattern, double mostWork, BooleanSupplier mustStop) {
    MinimumDegree graph = new MinimumDegree(pattern);
    double work = 0;
    for (int pivots = 1; graph.ordered + graph.setAside < graph.size; pivots++) {
      int before = graph.ordered;
      graph.eliminate(graph.buckets.takeLowest());
      double rest = graph.cliqueWeight;
      double front = rest + graph.ordered - before;
      work += (front * front * front - rest * rest * rest) / 6;
      if (work + rest * rest * rest / 6 > mostWork
          || (pivots % PIVOTS_PER_LOOK == 0 && mustStop.getAsBoolean())) {
        return null;
      }
    }
    return graph.order;
  }

  private void eliminate(int pivot) {
    emit(pivot);
    gatherClique(pivot);
    for (int k = 0; k < cliqueSize; k++) {
      measureElements(clique[k], pivot);
    }
    for (int k = 0; k < cliqueSize; k++) {
      prune(clique[k], pivot);
    }
    for (int k = 0; k < cliqueSize; k++) {
      mergeTwins(clique[k]);
    }
    int kept = 0;
    for (int k = 0; k < cliqueSize; k++) {
      int variable = clique[k];
      if (weight[variable] > 0) {
        clique[kept++] = variable;
        degree[variable] =
            Math.min(degree[variable] + cliqueWeight, size - ordered) - weight[variable];
        buckets.add(variable, degree[variable]);
      }
    }
    members[pivot] = Arrays.copyOf(clique, kept);
    degree[pivot] = cliqueWeight;
  }

  private void emit(int variable) {
    weight[variable] = 0;
    for (int row = variable; row != NONE; row = mergedNext[row]) {
      order[ordered++] = row;
    }
  }

  private void gatherClique(int pivot) {
    cliqueSize = 0;
    cliqueWeight = 0;
    for (int k = 0; k < length[pivot]; k++) {
      int item = lists[start[pivot] + k];
      if (k < elementCount[pivot]) {
        for (int member : members[item]) {
          join(member, pivot);
        }
        members[item] = ABSORBED;
      } else {
        join(item, pivot);
      }
    }
  }

  private void join(int variable, int pivot) {
    if (weight[variable] > 0 && markedBy[variable] != pivot) {
      markedBy[variable] = pivot;
      clique[cliqueSize++] = variable;
      cliqueWeight += weight[variable];
      buckets.remove(variable, degree[variable]);
    }
  }

  /** Works out how much of each element lies outside the new clique. */
  private void measureElements(int variable, int pivot) {
    for (int k = start[variable]; k < start[variable] + elementCount[variable]; k++) {
      int element = lists[k];
      if (markedBy[element] != pivot) {
        markedBy[element] = pivot;
        outside[element] = degree[element];
      }
      outside[element] -= weight[variable];
    }
  }

  /** Drops what the new element covers from a variable's list, and puts that element in. */
  private void prune(int variable, int pivot) {
    int first = start[variable];
    int at = first;
    long external = 0;
    int sum = 0;
    for (int k = first; k < first + elementCount[variable]; k++) {
      int element = lists[k];
      if (members[element].length > 0 && outside[element] > 0) {
        lists[at++] = element;
        external += outside[element];
        sum += element;
      } else {
        members[element] = ABSORBED;
      }
    }
    int firstVariable = at;
    for (int k = first + elementCount[variable]; k < first + length[variable]; k++) {
      int other = lists[k];
      if (weight[other] > 0 && markedBy[other] != pivot) {
        lists[at++] = other;
        external += weight[other];
        sum += other;
      }
    }
    if (external == 0) {
      cliqueWeight -= weight[variable];
      emit(variable);
      return;
    }
    lists[at] = lists[firstVariable];
    lists[firstVariable] = pivot;
    elementCount[variable] = firstVariable - first + 1;
    length[variable] = at - first + 1;
    degree[variable] = (int) Math.min(degree[variable], external);
    hash[variable] = (sum & Integer.MAX_VALUE) % size;
    hashNext[variable] = hashHead[hash[variable]];
    hashHead[hash[variable]] = variable;
  }

  private void mergeTwins(int member) {
    if (weight[member] == 0) {
      return;
    }
    int head = hashHead[hash[member]];
    hashHead[hash[member]] = NONE;
    for (int variable = head;
        variable != NONE && hashNext[variable] != NONE;
        variable = hashNext[variable]) {
      if (weight[variable] > 0) {
        absorbTwinsOf(variable);
      }
    }
  }

  private void absorbTwinsOf(int variable) {
    comparisons++;
    for (int k = start[variable]; k < start[variable] + length[variable]; k++) {
      comparedIn[lists[k]] = comparisons;
    }
    for (int other = hashNext[variable]; other != NONE; other = hashNext[other]) {
      boolean twin = weight[other] > 0 && length[other] == length[variable];
      for (int k = start[other]; twin && k < start[other] + length[other]; k++) {
        twin = comparedIn[lists[k]] == comparisons;
      }
      if (twin) {
        weight[variable] += weight[other];
        weight[other] = 0;
        mergedNext[mergedLast[variable]] = other;
        mergedLast[variable] = mergedLast[other];
      }
    }
  }

  /** The variables in doubly linked lists by degree. */
  private static final class Buckets {
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private int lowest;

    Buckets(int size) {
      head = filled(size + 1);
      next = new int[size];
      previous = new int[size];
    }

    void add(int variable, int degree) {
      next[variable] = head[degree];
      previous[variable] = NONE;
      if (head[degree] != NONE) {
        previous[head[degree]] = variable;
      }
      head[degree] = variable;
      lowest = Math.min(lowest, degree);
    }

    void remove(int variable, int degree) {
      if (previous[variable] == NONE) {
        head[degree] = next[variable];
      } else {
        next[previous[variable]] = next[variable];
      }
      if (next[variable] != NONE) {
        previous[next[variable]] = previous[variable];
      }
    }

    int takeLowest() {
      while (head[lowest] == NONE) {
        lowest++;
      }
      int variable = head[lowest];
      remove(variable, lowest);
      return variable;
    }
  }
}
