package io.bcm.problems.internal.node;

import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.presolve.Conflicts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads spins as 0/1 variables x_i = (1 + p_i s_i s_t) / 2, for a <i>polarity</i> p_i of ±1 and the
 * spin t that stands for true. Products of these are never negative, and are 0 for two that
 * conflict. Immutable.
 */
public final class Literals {
  /** Bounds on products pay where at least this share of the variables have a conflict. */
  private static final double LEAST_CONFLICTED = 0.5;

  /**
   * With fewer conflicts, as in a choice among three, few products are 0. A tree then finds those
   * as triangles, with cheaper nodes.
   */
  private static final int LEAST_CONFLICTS_IN_TREE = 3;

  public final int truth;

  /** That of the truth is 0. */
  public final int[] polarities;

  private final BitSet[] conflicts;

  private Literals(int truth, int[] polarities, BitSet[] conflicts) {
    this.truth = truth;
    this.polarities = polarities;
    this.conflicts = conflicts;
  }

  /** Returns whether enough variables exclude others for products to be worth bounding. */
  public static boolean pay(BinaryModel model) {
    return mostHave(1, model);
  }

  /** Returns whether they are also worth their cost in every node of a tree. */
  public static boolean payInTree(BinaryModel model) {
    return mostHave(LEAST_CONFLICTS_IN_TREE, model);
  }

  private static boolean mostHave(int conflicts, BinaryModel model) {
    if (model.constraints.isEmpty() || model.cost.size() == model.variables) {
      return false;
    }
    long[] counts = new long[model.variables];
    model.constraints.forEach(row -> Conflicts.count(row, counts));
    return Arrays.stream(counts).filter(count -> count >= conflicts).count()
        >= LEAST_CONFLICTED * model.variables;
  }

  /** Returns the variables of a model that has a spin for true. */
  public static Literals of(BinaryModel model) {
    BitSet[] conflicts =
        Stream.generate(BitSet::new).limit(model.cost.size()).toArray(BitSet[]::new);
    for (LinearRow row : model.constraints) {
      Conflicts.forEach(
          row,
          (one, other) -> {
            conflicts[one].set(other);
            conflicts[other].set(one);
          });
    }
    int[] polarities = new int[conflicts.length];
    Arrays.fill(polarities, 0, model.variables, 1);
    return new Literals(model.variables, polarities, conflicts);
  }

  public boolean conflict(int one, int other) {
    return conflicts[one].get(other);
  }

  /**
   * Returns whether a centred row only says that at most one of some variables is true, which
   * conflict.
   */
  public boolean imply(LinearRow row) {
    int[] spins = Arrays.stream(row.variables).filter(spin -> spin != truth).toArray();
    double none = 0;
    boolean allowsEach = true;
    for (int k = 0; k < row.variables.length; k++) {
      none += row.coefficients[k] * (row.variables[k] == truth ? 1 : -polarities[row.variables[k]]);
    }
    for (int k = 0; k < row.variables.length; k++) {
      allowsEach &=
          Math.abs(none + 2 * row.coefficients[k] * polarities[row.variables[k]]) <= row.upper;
    }
    return allowsEach
        && Math.abs(none) <= row.upper
        && Arrays.stream(spins)
            .allMatch(
                one ->
                    Arrays.stream(spins).allMatch(other -> one == other || conflict(one, other)));
  }

  public int countConflicts(int spin) {
    return conflicts[spin].cardinality();
  }

  /** Returns the literals of a partition's classes. A class is the variable of its first spin. */
  Literals tied(Partition partition) {
    int[] ofClasses = new int[partition.classes];
    for (int spin = polarities.length - 1; spin >= 0; spin--) {
      ofClasses[partition.classOf(spin)] = polarityAfter(spin, partition);
    }
    ofClasses[partition.classOf(truth)] = 0;
    Literals tied =
        new Literals(
            partition.classOf(truth),
            ofClasses,
            Stream.generate(BitSet::new).limit(ofClasses.length).toArray(BitSet[]::new));
    int[] images = imagesIn(tied, partition);
    for (int spin = 0; spin < images.length; spin++) {
      for (int other = conflicts[spin].nextSetBit(0);
          other >= 0 && images[spin] >= 0;
          other = conflicts[spin].nextSetBit(other + 1)) {
        if (images[other] >= 0 && images[other] != images[spin]) {
          tied.conflicts[images[spin]].set(images[other]);
        }
      }
    }
    return tied;
  }

  private int polarityAfter(int spin, Partition partition) {
    return polarities[spin] * partition.signOf(spin) * partition.signOf(truth);
  }

  /**
   * Returns for each spin the class that is the same variable after ties, or −1 if there is none.
   */
  public int[] imagesIn(Literals tied, Partition partition) {
    return IntStream.range(0, polarities.length)
        .map(
            spin ->
                polarityAfter(spin, partition) * tied.polarities[partition.classOf(spin)] > 0
                    ? partition.classOf(spin)
                    : -1)
        .toArray();
  }
}
