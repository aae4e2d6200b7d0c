package io.bcm.problems.internal.bound;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.model.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The bound of sequential tree-reweighted message passing (Kolmogorov, 2006). A <i>message</i>
 * moves energy from a pair's table to the labels of one of its variables, which changes no
 * assignment's energy. So the least entries of all tables add up to a true bound, whatever the
 * messages are.
 */
final class MessagePassing implements CheapBound {
  /** The passes, forth and back, between two looks at the bound. */
  private static final int PASSES_PER_ROUND = 4;

  /** It has converged once a round gains less than this share of all gains so far. */
  private static final double SETTLED = 1e-7;

  private final Tables tables;

  /** Each variable's pairs. */
  private final int[][] pairsOf;

  /** For each pair, its messages to the first variable and then those to the second. */
  private final double[][] messages;

  /** Stands in for infinite entries. Lowering an entry keeps a bound true. */
  private final double forbidden;

  private double firstBound = Double.NaN;
  private double lastBound = Double.NEGATIVE_INFINITY;
  private boolean isSettled;

  MessagePassing(Tables tables) {
    this.tables = tables;
    List<List<Integer>> lists =
        Stream.<List<Integer>>generate(ArrayList::new).limit(tables.variables()).toList();
    messages = new double[tables.pairs.size()][];
    double magnitudes =
        Arrays.stream(tables.ofLabels).filter(Double::isFinite).map(Math::abs).sum();
    for (int index = 0; index < messages.length; index++) {
      Tables.Pair pair = tables.pairs.get(index);
      lists.get(pair.first()).add(index);
      lists.get(pair.second()).add(index);
      messages[index] = new double[tables.labelsOf(pair.first()) + tables.labelsOf(pair.second())];
      magnitudes +=
          Arrays.stream(pair.energies()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    }
    pairsOf =
        lists.stream()
            .map(list -> list.stream().mapToInt(index -> index).toArray())
            .toArray(int[][]::new);
    forbidden = magnitudes > 0 ? 4 * magnitudes : 1;
  }

  @Override
  public double workOfRound() {
    return (2 * PASSES_PER_ROUND + 1)
        * (tables.ofLabels.length
            + 3 * tables.pairs.stream().mapToDouble(pair -> pair.energies().length).sum());
  }

  @Override
  public boolean isSettled() {
    return isSettled;
  }

  @Override
  public double runRound() {
    for (int pass = 0; pass < 2 * PASSES_PER_ROUND; pass++) {
      for (int step = 0; step < pairsOf.length; step++) {
        visit(pass % 2 == 0 ? step : pairsOf.length - 1 - step, pass % 2 == 0);
      }
    }
    double bound = leastEnergy();
    firstBound = Double.isNaN(firstBound) ? bound : firstBound;
    isSettled = !(bound - lastBound > SETTLED * (bound - firstBound));
    lastBound = bound;
    return Double.isFinite(bound) ? -bound : Double.POSITIVE_INFINITY;
  }

  private boolean isFirst(int variable, int pair) {
    return tables.pairs.get(pair).first() == variable;
  }

  private int placeOf(int variable, int pair) {
    return isFirst(variable, pair) ? 0 : messages[pair].length - tables.labelsOf(variable);
  }

  /** Draws all that it can from the pairs behind a variable, and shares that among those ahead. */
  private void visit(int variable, boolean ascending) {
    int behind = 0;
    for (int pair : pairsOf[variable]) {
      if (isFirst(variable, pair) != ascending) {
        draw(variable, pair);
        behind++;
      }
    }
    double[] beliefs = beliefsOf(variable);
    double least = leastOf(beliefs);
    int shares = Math.max(behind, pairsOf[variable].length - behind);
    for (int pair : pairsOf[variable]) {
      for (int label = 0; isFirst(variable, pair) == ascending && label < beliefs.length; label++) {
        messages[pair][placeOf(variable, pair) + label] -= (beliefs[label] - least) / shares;
      }
    }
  }

  private static double leastOf(double[] numbers) {
    double least = Double.POSITIVE_INFINITY;
    for (double number : numbers) {
      least = Math.min(least, number);
    }
    return least;
  }

  private void draw(int variable, int pair) {
    for (int label = 0; label < tables.labelsOf(variable); label++) {
      messages[pair][placeOf(variable, pair) + label] = leastBeside(variable, label, pair);
    }
  }

  /** Returns the least entry for a label in a pair's table, less the other variable's messages. */
  private double leastBeside(int variable, int label, int pair) {
    double[] energies = tables.pairs.get(pair).energies();
    double[] sent = messages[pair];
    int own = tables.labelsOf(variable);
    int others = sent.length - own;
    boolean isFirst = isFirst(variable, pair);
    double least = Double.POSITIVE_INFINITY;
    for (int other = 0; other < others; other++) {
      double energy = energies[isFirst ? label * others + other : other * own + label];
      double left = (energy < forbidden ? energy : forbidden) - sent[isFirst ? own + other : other];
      least = left < least ? left : least;
    }
    return least;
  }

  /** Returns the energies of a variable's labels, with all their messages. */
  private double[] beliefsOf(int variable) {
    double[] beliefs = new double[tables.labelsOf(variable)];
    Arrays.setAll(
        beliefs,
        label -> Math.min(forbidden, tables.ofLabels[tables.firstLabel[variable] + label]));
    for (int pair : pairsOf[variable]) {
      Kernels.plain()
          .addScaled(1, messages[pair], placeOf(variable, pair), beliefs, 0, beliefs.length);
    }
    return beliefs;
  }

  /**
   * An entry that could be the least is no larger than that and its messages, which bounds its
   * rounding.
   */
  private double leastEnergy() {
    double[] parts = new double[pairsOf.length + messages.length + 1];
    double[] sizes =
        Arrays.stream(messages)
            .mapToDouble(sent -> Sum.ofMagnitudes(sent, 0, sent.length))
            .toArray();
    for (int variable = 0; variable < pairsOf.length; variable++) {
      double least = leastOf(beliefsOf(variable));
      double magnitudes =
          Math.abs(least)
              + 2 * Arrays.stream(pairsOf[variable]).mapToDouble(pair -> sizes[pair]).sum();
      parts[variable] = least - (pairsOf[variable].length + 2) * Math.ulp(magnitudes);
    }
    for (int pair = 0; pair < messages.length; pair++) {
      int first = tables.pairs.get(pair).first();
      double least = Double.POSITIVE_INFINITY;
      for (int label = 0; label < tables.labelsOf(first); label++) {
        least = Math.min(least, leastBeside(first, label, pair) - messages[pair][label]);
      }
      parts[pairsOf.length + pair] = least - 4 * Math.ulp(Math.abs(least) + sizes[pair]);
    }
    parts[parts.length - 1] = tables.offset;
    return Sum.of(parts) - 4 * Math.ulp(Sum.ofMagnitudes(parts, 0, parts.length));
  }

  /**
   * Each variable in turn takes its best label, beside those chosen before it and the messages of
   * the rest.
   */
  @Override
  public double[] values() {
    double[] values = new double[tables.ofLabels.length];
    int[] chosen = new int[pairsOf.length];
    for (int variable = 0; variable < chosen.length; variable++) {
      double least = Double.POSITIVE_INFINITY;
      for (int label = 0; label < tables.labelsOf(variable); label++) {
        double energy = tables.ofLabels[tables.firstLabel[variable] + label];
        for (int index : pairsOf[variable]) {
          Tables.Pair pair = tables.pairs.get(index);
          energy +=
              pair.first() == variable
                  ? leastBeside(variable, label, index)
                  : Math.min(
                      forbidden,
                      pair.energies()[chosen[pair.first()] * tables.labelsOf(variable) + label]);
        }
        chosen[variable] = energy < least ? label : chosen[variable];
        least = Math.min(least, energy);
      }
      values[tables.firstLabel[variable] + chosen[variable]] = 1;
    }
    return values;
  }
}
