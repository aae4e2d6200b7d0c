package io.bcm.problems.internal.bound;

import io.bcm.problems.internal.node.Partition;
import java.util.Arrays;

/**
 * Inequalities (Σ ±s_i)² ≥ 1 over one odd number of spins, with their multipliers. On X = ssᵀ each
 * says that the signed sum of its pairs' entries is at least −(order − 1)/2. A <i>member</i> is
 * ±(spin + 1).
 */
final class Cuts {
  final int order;
  int count;

  /** Each cut's members, by ascending spin and with the first one positive. */
  int[] members = {};

  float[] multipliers = {};

  private final int pairs;
  private final float depth;

  /** For each pair, its place in a lower triangle and its sign. */
  private int[] places = {};

  private float[] signs = {};
  private float[] penalties = {};

  /** The multipliers after an update. */
  private float[] forces = {};

  /** An open hash table of each cut's number + 1. */
  private int[] table = new int[1];

  private int stride;
  private float[] softness = {};
  private float penalty;

  Cuts(int order) {
    this.order = order;
    pairs = order * (order - 1) / 2;
    depth = (order - 1) / 2f;
  }

  /** Starts empty. A cut's penalty is the given one over the sum of its spins' softness. */
  void reset(int newStride, float[] ofSpins, float newPenalty) {
    stride = newStride;
    softness = ofSpins;
    penalty = newPenalty;
    count = 0;
    Arrays.fill(table, 0);
  }

  /**
   * Adds a cut of distinct spins, whose members it sorts. If it is there already, the multipliers
   * add up. Returns whether it is new.
   */
  boolean add(int[] cut, float multiplier) {
    normalize(cut);
    if (count == multipliers.length) {
      grow();
    }
    System.arraycopy(cut, 0, members, count * order, order);
    int slot = slotOf(count);
    if (table[slot] > 0) {
      multipliers[table[slot] - 1] += multiplier;
      return false;
    }
    float soft = 0;
    for (int one = 0, at = count * pairs; one < order; one++) {
      soft += softness[Math.abs(cut[one]) - 1];
      for (int other = 0; other < one; other++, at++) {
        places[at] = (Math.abs(cut[one]) - 1) * stride + Math.abs(cut[other]) - 1;
        signs[at] = Integer.signum(cut[one]) * Integer.signum(cut[other]);
      }
    }
    penalties[count] = penalty / soft;
    multipliers[count] = multiplier;
    table[slot] = ++count;
    return true;
  }

  private void normalize(int[] cut) {
    for (int sorted = 1; sorted < order; sorted++) {
      int member = cut[sorted];
      int at = sorted;
      for (; at > 0 && Math.abs(cut[at - 1]) > Math.abs(member); at--) {
        cut[at] = cut[at - 1];
      }
      cut[at] = member;
    }
    for (int at = order - 1; at >= 0; at--) {
      cut[at] *= Integer.signum(cut[0]);
    }
  }

  private int slotOf(int cut) {
    int hash = 0;
    for (int at = cut * order; at < (cut + 1) * order; at++) {
      hash = (hash + members[at]) * 0x9e3779b1;
    }
    int slot = (hash ^ (hash >>> 15)) & (table.length - 1);
    while (table[slot] > 0
        && !Arrays.equals(
            members,
            cut * order,
            (cut + 1) * order,
            members,
            (table[slot] - 1) * order,
            table[slot] * order)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void grow() {
    int capacity = Math.max(256, 2 * count);
    members = Arrays.copyOf(members, capacity * order);
    places = Arrays.copyOf(places, capacity * pairs);
    signs = Arrays.copyOf(signs, capacity * pairs);
    multipliers = Arrays.copyOf(multipliers, capacity);
    penalties = Arrays.copyOf(penalties, capacity);
    forces = new float[capacity];
    table = new int[2 * capacity];
    index();
  }

  private void index() {
    for (int cut = 0; cut < count; cut++) {
      table[slotOf(cut)] = cut + 1;
    }
  }

  /**
   * Adds the forces at X to the lower triangle of a cost. Returns the augmented Lagrangian minus
   * that cost's value.
   */
  double apply(float[] gram, float[] cost) {
    double term = 0;
    for (int cut = 0; cut < count; cut++) {
      int at = cut * pairs;
      float value =
          order == 3
              ? three(gram, at)
              : order == 5
                  ? ten(gram, at)
                  : ten(gram, at) + ten(gram, at + 10) + signs[at + 20] * gram[places[at + 20]];
      float multiplier = multipliers[cut];
      float force = multiplier - penalties[cut] * (value + depth);
      if (force > 0) {
        term += force * depth - (force - multiplier) * (value + depth) / 2;
        push(force / 2, at, cost);
      } else {
        term += multiplier * multiplier / (2 * penalties[cut]);
      }
      forces[cut] = force;
    }
    return term;
  }

  private float three(float[] gram, int at) {
    return signs[at] * gram[places[at]]
        + signs[at + 1] * gram[places[at + 1]]
        + signs[at + 2] * gram[places[at + 2]];
  }

  private float ten(float[] gram, int at) {
    return (three(gram, at) + three(gram, at + 3))
        + (three(gram, at + 6) + signs[at + 9] * gram[places[at + 9]]);
  }

  private void push(float force, int at, float[] cost) {
    pushThree(force, at, cost);
    for (int k = 3; k + 3 <= pairs; k += 3) {
      pushThree(force, at + k, cost);
    }
    if (order == 5) {
      cost[places[at + 9]] += force * signs[at + 9];
    }
  }

  private void pushThree(float force, int at, float[] cost) {
    cost[places[at]] += force * signs[at];
    cost[places[at + 1]] += force * signs[at + 1];
    cost[places[at + 2]] += force * signs[at + 2];
  }

  /** Makes the last forces the multipliers, and drops the cuts that have none. */
  void update() {
    int kept = 0;
    for (int cut = 0; cut < count; cut++) {
      if (forces[cut] > 0) {
        multipliers[kept] = forces[cut];
        penalties[kept] = penalties[cut];
        System.arraycopy(members, cut * order, members, kept * order, order);
        System.arraycopy(places, cut * pairs, places, kept * pairs, pairs);
        System.arraycopy(signs, cut * pairs, signs, kept * pairs, pairs);
        kept++;
      }
    }
    count = kept;
    Arrays.fill(table, 0);
    index();
  }

  /** Adds each cut's penalty to its spins. */
  void addPenalties(float[] ofSpins) {
    for (int at = 0; at < count * order; at++) {
      ofSpins[Math.abs(members[at]) - 1] += penalties[at / order];
    }
  }

  /** Adds the multipliers' terms, which no spins make negative. */
  void addTo(DualCost cost) {
    for (int cut = 0; cut < count; cut++) {
      cost.addConstant((double) multipliers[cut] * depth);
      for (int one = cut * order; one < (cut + 1) * order; one++) {
        for (int other = cut * order; other < one; other++) {
          cost.add(
              Math.abs(members[one]) - 1,
              Math.abs(members[other]) - 1,
              (double) multipliers[cut]
                  * Integer.signum(members[one])
                  * Integer.signum(members[other]));
        }
      }
    }
  }

  /**
   * Writes a cut's image after ties, and returns its order. Opposite members cancel; equal ones
   * leave no cut of this kind, and the order is then 0.
   */
  static int image(int[] all, int from, int order, Partition ties, int[] image) {
    int length = 0;
    for (int at = from; at < from + order; at++) {
      int member = Integer.signum(all[at]) * ties.label(Math.abs(all[at]) - 1);
      int twin = 0;
      while (twin < length && Math.abs(image[twin]) != Math.abs(member)) {
        twin++;
      }
      if (twin == length) {
        image[length++] = member;
      } else if (image[twin] == member) {
        return 0;
      } else {
        image[twin] = image[--length];
      }
    }
    return length;
  }

  /** Gives every cut the same penalty. */
  void setPenalty(float penalty) {
    Arrays.fill(penalties, 0, count, penalty);
  }
}
