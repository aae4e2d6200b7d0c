package io.bcm.problems.internal.labels;

import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Pace;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Moves labels by {@linkplain Chain chains}. Missing a row that is not kept has a price that
 * adapts, so the walk crosses infeasible labelings but keeps coming back. It keeps the best
 * feasible one.
 */
final class Walk {
  /** The factor by which prices move after a sweep of annealing, and after one of repair. */
  private static final double ADAPTING = 1.08;

  private static final double REPAIRING = 1.5;

  private static final int REPAIR_SWEEPS = 60;

  /** Ends a descent that rounding errors keep going. */
  private static final int MOST_POLISHING_SWEEPS = 20;

  private final LabelModel model;
  private final Fields fields;
  private final Ledger ledger;
  private final Chain chain;
  private final Noise noise;
  private final RandomGenerator random;
  private final int[] bestLabels;

  /**
   * The moves since the best labeling, so that keeping a better one costs no more than they did.
   */
  private final int[] changed;

  private int changes;

  private double bestEnergy = Double.NEGATIVE_INFINITY;

  Walk(LabelModel model, int[] start, Noise noise, RandomGenerator random) {
    this.model = model;
    this.noise = noise;
    this.random = random;
    fields = new Fields(model, start);
    ledger = new Ledger(model, fields);
    chain = new Chain(model, fields, ledger, noise);
    bestLabels = start.clone();
    changed = new int[model.variables];
    keepIfBest();
  }

  /** Returns the best feasible labeling so far, with an energy that is free of the walk's drift. */
  Optional<Labeling> best() {
    return bestEnergy == Double.NEGATIVE_INFINITY
        ? Optional.empty()
        : Optional.of(model.scored(bestLabels.clone()));
  }

  /** Moves some variables, and others as these need it, from a share of the way down. */
  void anneal(int[] movable, Thermostat.Heat heat, double headStart, Pace pace) {
    Thermostat thermostat = new Thermostat(heat, movable.length, headStart, pace.sweeps);
    long sweeps = 0;
    for (double done = pace.progress(0); done < 1; done = pace.progress(++sweeps)) {
      thermostat.adapt(sweep(movable, thermostat.temperature(), pace), done);
      ledger.adaptPrices(ADAPTING);
    }
  }

  /** Raises the prices quickly until the labels are feasible, and takes the moves that gain. */
  void quench(int[] movable, Pace pace) {
    for (int sweep = 0;
        sweep < REPAIR_SWEEPS
            && !ledger.isFeasible()
            && goesOn(bestEnergy == Double.NEGATIVE_INFINITY, pace);
        sweep++) {
      ledger.adaptPrices(REPAIRING);
      sweep(movable, 0, pace);
    }
    keepIfBest();
    boolean gains = bestEnergy > Double.NEGATIVE_INFINITY;
    for (int sweep = 0;
        sweep < MOST_POLISHING_SWEEPS && gains && goesOn(sweep == 0, pace);
        sweep++) {
      double bestBefore = bestEnergy;
      double before = fields.energy;
      sweep(movable, 0, pace);
      gains = bestEnergy > bestBefore || (ledger.isFeasible() && fields.energy > before);
    }
  }

  /** A sweep that the answer depends on may take the run's overtime. */
  private static boolean goesOn(boolean isVital, Pace pace) {
    return !(isVital ? pace.isOverdue() : pace.mustStop());
  }

  /** Offers each variable its other labels, and returns the losing moves that were made. */
  int sweep(int[] movable, double temperature, Pace pace) {
    if (temperature > 0 && model.isFree()) {
      // Such moves are too quick to keep track of, so only the labels that they end with can become
      // the best.
      changes = changed.length;
      chain.work += movable.length;
      return fields.sweep(movable, temperature, noise, Noise.place(random));
    }
    int losing = 0;
    chain.prepare(temperature, random);
    double least = temperature > 0 ? 0 : LabelModel.ROUNDING * model.greatestChange;
    int place = Noise.place(random);
    for (int variable : movable) {
      int first = model.firstLabel[variable];
      int count = model.firstLabel[variable + 1] - first;
      if (pace.isOverdueBefore(count)) {
        break;
      }
      // In a fixed order, the last of several equally good labels would always win.
      for (int turn = 0, at = Noise.below(count, place);
          turn < count;
          turn++, at = at + 1 == count ? 0 : at + 1) {
        int label = first + at;
        // The turn of the present label goes to giving it up.
        boolean isOwn = label == fields.labels[variable];
        if (!isOwn || model.optional[variable]) {
          losing +=
              triesAndLoses(
                      variable, isOwn ? model.none : label, least - temperature * noise.at(place++))
                  ? 1
                  : 0;
        }
      }
    }
    return losing;
  }

  /** Returns whether a chain was made that loses, after prices. */
  private boolean triesAndLoses(int variable, int label, double threshold) {
    if (!chain.offer(variable, label, threshold)) {
      return false;
    }
    for (int link = 0; link < chain.length && changes < changed.length; link++) {
      changed[changes++] = chain.variables[link];
    }
    keepIfBest();
    return chain.netGain() < -LabelModel.ROUNDING * model.greatestChange;
  }

  private void keepIfBest() {
    if (ledger.isFeasible() && fields.energy > bestEnergy) {
      bestEnergy = fields.energy;
      // A full list has lost track, and then every variable is copied.
      for (int k = 0; k < changes; k++) {
        int variable = changes == changed.length ? k : changed[k];
        bestLabels[variable] = fields.labels[variable];
      }
      changes = 0;
    }
  }

  /** Returns the {@linkplain Chain#work work} of all moves so far. */
  long work() {
    return chain.work;
  }

  /** Returns the sizes of the changes of energy that some random chains make which harm no row. */
  double[] sampleLosses(int count) {
    chain.prepare(0, random);
    double[] losses = new double[count];
    for (int k = 0; k < count; k++) {
      int label = random.nextInt(model.none);
      int variable = model.variableOf[label];
      boolean isOwn = label == fields.labels[variable];
      losses[k] =
          isOwn && !model.optional[variable]
              ? 0
              : Math.abs(chain.measure(variable, isOwn ? model.none : label));
    }
    return Arrays.stream(losses)
        .filter(loss -> loss > LabelModel.ROUNDING * model.greatestChange)
        .toArray();
  }
}
