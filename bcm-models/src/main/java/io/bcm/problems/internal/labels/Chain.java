package io.bcm.problems.internal.labels;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.search.Noise;
import java.util.random.RandomGenerator;

/**
 * A move that keeps the rows. One variable takes another label. While that harms a row, the
 * variable that mends the row best follows. So a chain is a swap under "choose k", an exchange in
 * an assignment, the ejection of conflicting labels, or a detour in a flow.
 *
 * <p>A chain grows only while it would be taken if its harm were mended for free, as in the rule of
 * Lin and Kernighan. Its first link is excused where a kept row demands a second.
 */
final class Chain {
  private static final int MOST_LINKS = 12;

  /** The most labels that are weighed for one link; more make a move slow and hardly better. */
  private static final int WINDOW = 32;

  /**
   * The best follower closes a chain as soon as it can, or undoes what is there. So one chain in so
   * many is a <i>detour</i>: it passes over the first exchange, and takes its later links at
   * random.
   */
  private static final int CHAINS_PER_DETOUR = 12;

  /** A link takes as long as reading so many entries, beside those of its rows. */
  private static final int LINK_WORK = 4;

  /** The chain's variables, in the places up to its length. */
  final int[] variables = new int[MOST_LINKS];

  int length;

  /** The entries that were read so far. */
  long work;

  private final LabelModel model;
  private final Fields fields;
  private final Ledger ledger;
  private final Noise noise;
  private final int[] left = new int[MOST_LINKS];
  private final int[] taken = new int[MOST_LINKS];
  private final boolean[] isLinked;

  /** The energy that the chain gains, without the rows' prices. */
  private double gain;

  private boolean isDetour;
  private double temperature;
  private int place;

  /** What a follower must gain for the chain to stay hopeful. */
  private double neededGain;

  /** The best next link so far. */
  private int follower;

  private int followersLabel;
  private double followersGain;
  private double followersScore;

  Chain(LabelModel model, Fields fields, Ledger ledger, Noise noise) {
    this.model = model;
    this.fields = fields;
    this.ledger = ledger;
    this.noise = noise;
    isLinked = new boolean[model.variables];
  }

  /** Sets the temperature, which blurs the choice of followers. */
  void prepare(double newTemperature, RandomGenerator random) {
    temperature = newTemperature;
    place = Noise.place(random);
  }

  /** Makes the shortest chain that gains more than a threshold after prices, if there is one. */
  boolean offer(int variable, int label, double threshold) {
    for (int row = begin(variable, label); netGain() <= threshold; row = ledger.review()) {
      boolean hopeful =
          row >= 0 && (gain + ledger.pendingRelief > threshold || (length == 1 && model.kept[row]));
      if (!hopeful || !follow(row, threshold)) {
        drop();
        return false;
      }
    }
    commit();
    return true;
  }

  /** Returns what the last chain gains after prices. */
  double netGain() {
    return gain - ledger.pendingCost;
  }

  /** Returns the gain of a chain that harms no row, or NaN if none is found. Nothing moves. */
  double measure(int variable, int label) {
    int row = begin(variable, label);
    while (row >= 0 && follow(row, Double.NEGATIVE_INFINITY)) {
      row = ledger.review();
    }
    drop();
    return row < 0 ? gain : Double.NaN;
  }

  private int begin(int variable, int label) {
    length = 0;
    gain = 0;
    link(variable, label, fields.gain(variable, label));
    return ledger.review();
  }

  private void link(int variable, int label, double ownGain) {
    variables[length] = variable;
    left[length] = fields.labels[variable];
    taken[length] = label;
    isLinked[variable] = true;
    ledger.shift(left[length++], -1);
    ledger.shift(label, 1);
    gain += ownGain;
    work += LINK_WORK + ledger.touchedRows();
  }

  private void drop() {
    ledger.drop();
    for (int k = 0; k < length; k++) {
      isLinked[variables[k]] = false;
    }
  }

  private void commit() {
    ledger.commit();
    for (int k = 0; k < length; k++) {
      isLinked[variables[k]] = false;
      fields.relabel(variables[k], taken[k]);
      ledger.menders.change(left[k]);
      ledger.menders.change(taken[k]);
    }
  }

  /** Links the best of some variables that would mend a row, and returns whether there is one. */
  private boolean follow(int row, double threshold) {
    boolean lowering = ledger.isAbove(row);
    int begin = ledger.menders.begin(row, lowering);
    int count = length == MOST_LINKS ? 0 : ledger.menders.count(row, lowering);
    isDetour = length == 1 ? model.kept[row] && draw(CHAINS_PER_DETOUR) == 0 : isDetour;
    neededGain = threshold - gain - ledger.debt();
    follower = -1;
    followersScore = Double.NEGATIVE_INFINITY;
    int at = count > WINDOW ? draw(count) : 0;
    for (int k = Math.min(count, WINDOW); k > 0; k--, at = at + 1 == count ? 0 : at + 1) {
      int label = ledger.menders.labels[begin + at];
      int variable = model.variableOf[label];
      if (fields.labels[variable] == label) {
        weighLeaving(variable, count);
      } else {
        weigh(variable, label);
      }
    }
    if (follower >= 0) {
      link(follower, followersLabel, followersGain);
    }
    return follower >= 0;
  }

  private int draw(int bound) {
    return Noise.below(bound, ++place);
  }

  /**
   * A variable that must give up its label takes the place that the chain's first one has left, if
   * it can.
   */
  private void weighLeaving(int variable, int rivals) {
    int first = model.firstLabel[variable];
    int labels = model.firstLabel[variable + 1] - first;
    if (model.optional[variable]) {
      weigh(variable, model.none);
    }
    int vacant = labels > 1 ? vacantLabel(variable) : -1;
    if (vacant >= 0 && !(isDetour && length == 1)) {
      weigh(variable, vacant);
    } else if (labels > 1) {
      int at = draw(labels);
      for (int k = Math.min(labels, Math.max(2, WINDOW / rivals));
          k > 0;
          k--, at = at + 1 == labels ? 0 : at + 1) {
        if (first + at != vacant && first + at != fields.labels[variable]) {
          weigh(variable, first + at);
        }
      }
    }
  }

  private int vacantLabel(int variable) {
    Csr rows = model.system.byVariable;
    for (int k = rows.start[left[0]]; k < rows.start[left[0] + 1]; k++) {
      int label = model.labelIn(variable, rows.column[k]);
      if (label >= 0 && label != fields.labels[variable]) {
        return label;
      }
    }
    return -1;
  }

  private void weigh(int variable, int label) {
    int own = fields.labels[variable];
    // Most chains have one link, for which a loop would cost more than its body.
    double ownGain = fields.ofLabels[label] - fields.ofLabels[own] + shiftBy(0, label, own);
    for (int link = 1; link < length; link++) {
      ownGain += shiftBy(link, label, own);
    }
    work += length;
    if (ownGain > neededGain && !isLinked[variable]) {
      keepIfBest(variable, label, ownGain);
    }
  }

  /** Returns what a link adds to the gain of taking one label for another. */
  private double shiftBy(int link, int label, int own) {
    return model.pairs.preference(taken[link], label, own)
        - model.pairs.preference(left[link], label, own);
  }

  private void keepIfBest(int variable, int label, double ownGain) {
    double score =
        ownGain + (isDetour ? model.greatestChange / 4 : temperature) * noise.at(place++);
    if (score + ledger.debt() + ledger.pendingCost > followersScore) {
      work += ledger.rowsOf(fields.labels[variable]) + ledger.rowsOf(label);
      score -= ledger.costOf(fields.labels[variable], label);
      if (score > followersScore) {
        follower = variable;
        followersLabel = label;
        followersGain = ownGain;
        followersScore = score;
      }
    }
  }
}
