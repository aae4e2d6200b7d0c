package io.bcm.core.internal.presolve;

import io.bcm.api.internal.Csr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Groups the connected components of a graph into pieces. A large component is a piece of its own.
 * Small ones of about one size share a piece, since thousands of solves would cost more than they
 * save; they need the same rank and the same kind of certificate.
 */
final class Components {
  /** A component with at least one in this many of the rows is solved alone. */
  private static final int ALONE = 32;

  /** The components in a shared piece differ in size by less than 2 to this power. */
  private static final int SIZE_CLASS_BITS = 3;

  private static final int SIZE_CLASSES = Integer.SIZE / SIZE_CLASS_BITS + 1;

  /** The ascending rows of a piece, and the size of its largest component. */
  static final class Group {
    int[] rows = {};
    int largestComponent;
    private int size;
  }

  private Components() {}

  /** Returns the groups of the rows that are not leaves. */
  static List<Group> of(Csr graph, Leaves leaves) {
    List<Group> groups = new ArrayList<>();
    Group[] shared = new Group[SIZE_CLASSES];
    Group[] groupOf = new Group[graph.rows()];
    BitSet seen = new BitSet();
    int[] members = new int[graph.rows()];
    for (int root = 0; root < graph.rows(); root++) {
      if (!seen.get(root) && !leaves.contains(root)) {
        int size = search(root, graph, leaves, seen, members);
        Group group = groupFor(size, graph.rows(), shared, groups);
        group.size += size;
        group.largestComponent = Math.max(group.largestComponent, size);
        for (int k = 0; k < size; k++) {
          groupOf[members[k]] = group;
        }
      }
    }
    for (Group group : groups) {
      group.rows = new int[group.size];
    }
    for (int row = graph.rows() - 1; row >= 0; row--) {
      if (seen.get(row)) {
        groupOf[row].rows[--groupOf[row].size] = row;
      }
    }
    return groups;
  }

  private static Group groupFor(int size, int rows, Group[] shared, List<Group> groups) {
    boolean alone = (long) size * ALONE >= rows;
    int sizeClass = (Integer.SIZE - Integer.numberOfLeadingZeros(size)) / SIZE_CLASS_BITS;
    if (!alone && shared[sizeClass] != null) {
      return shared[sizeClass];
    }
    Group group = new Group();
    groups.add(group);
    if (!alone) {
      shared[sizeClass] = group;
    }
    return group;
  }

  /** Lists a component in breadth-first order, and returns its size. */
  private static int search(int root, Csr graph, Leaves leaves, BitSet seen, int[] members) {
    seen.set(root);
    members[0] = root;
    int size = 1;
    for (int head = 0; head < size; head++) {
      size = visitNeighbours(members[head], graph, leaves, seen, members, size);
    }
    return size;
  }

  private static int visitNeighbours(
      int row, Csr graph, Leaves leaves, BitSet seen, int[] members, int listed) {
    int size = listed;
    for (int k = graph.start[row]; k < graph.start[row + 1]; k++) {
      int other = graph.column[k];
      if (!seen.get(other) && !leaves.contains(other)) {
        seen.set(other);
        members[size++] = other;
      }
    }
    return size;
  }
}
