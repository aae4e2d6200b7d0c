package io.bcm.problems.internal.search;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.StoredMatrix;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Moves spins by flips, and by swaps of two that offset each other in a constraint. A violation has
 * a price that adapts, so the walk crosses infeasible assignments but keeps coming back. It keeps
 * the best feasible one.
 */
final class PricedWalk {
  /** The factor by which prices move after a sweep of annealing, and after one of repair. */
  private static final double ADAPTING = 1.08;

  private static final double REPAIRING = 1.5;
  private static final int REPAIR_SWEEPS = 60;

  /** Ends a descent that rounding errors keep going. */
  private static final int MOST_POLISHING_SWEEPS = 100;

  private final StoredMatrix cost;
  private final Landscape landscape;
  private final LinearSystem system;
  private final Spins spins;
  private final Activities activities;
  private final RandomGenerator random;

  private final boolean[] bestSpins;

  /**
   * The flips since the best assignment, so that keeping a better one costs no more than they did.
   */
  private final int[] changed;

  private int changes;
  private double bestEnergy = Double.NEGATIVE_INFINITY;

  PricedWalk(
      StoredMatrix cost,
      Landscape landscape,
      LinearSystem system,
      boolean[] start,
      double price,
      RandomGenerator random) {
    this.cost = cost;
    this.landscape = landscape;
    this.system = system;
    this.random = random;
    spins = new Spins(landscape, start);
    activities = new Activities(system, start, price);
    bestSpins = start.clone();
    changed = new int[system.variables];
    keepIfBest();
  }

  /** Returns the best feasible assignment so far. */
  Optional<Candidate> best() {
    return bestEnergy == Double.NEGATIVE_INFINITY
        ? Optional.empty()
        : Optional.of(new Candidate(bestSpins.clone(), bestEnergy));
  }

  private void flip(int variable) {
    spins.flip(variable);
    activities.flip(variable);
    if (changes < changed.length) {
      changed[changes++] = variable;
    }
  }

  private void keepIfBest() {
    if (activities.isFeasible() && spins.energy > bestEnergy) {
      bestEnergy = spins.energy;
      // A full list has lost track, and then every variable is copied.
      for (int k = 0; k < changes; k++) {
        int variable = changes == changed.length ? k : changed[k];
        bestSpins[variable] = activities.direction(variable) < 0;
      }
      changes = 0;
    }
  }

  /** Offers each variable a flip, and else a swap. */
  void sweep(double temperature, Noise noise) {
    offerMoves(temperature, noise, false);
    activities.adaptPrices(ADAPTING);
  }

  /** Raises the prices quickly, until some assignment has been feasible. */
  void repair(double temperature, Noise noise, Deadline deadline) {
    for (int sweep = 0;
        sweep < REPAIR_SWEEPS
            && !activities.isFeasible()
            && (bestEnergy == Double.NEGATIVE_INFINITY || !deadline.hasPassed());
        sweep++) {
      activities.adaptPrices(REPAIRING);
      offerMoves(temperature, noise, true);
    }
  }

  /**
   * Of a swap that is taken, one flip is good without its price. Unless told otherwise, only those
   * look for a partner.
   */
  private void offerMoves(double temperature, Noise noise, boolean everySwap) {
    int place = Noise.place(random);
    for (int variable = 0; variable < system.variables; variable++) {
      double threshold = -temperature * noise.at(place + variable);
      double gain = spins.gain(variable) - activities.costOfFlip(variable);
      if (gain > threshold) {
        flip(variable);
        keepIfBest();
      } else if (everySwap || spins.gain(variable) > threshold) {
        int partner = randomPartner(variable);
        if (partner >= 0 && gain + gainAfter(variable, partner) > threshold) {
          swap(variable, partner);
        }
      }
    }
  }

  private void swap(int variable, int partner) {
    flip(variable);
    flip(partner);
    keepIfBest();
  }

  /**
   * Draws a variable from one of this one's rows, and returns it if its flip moves that row the
   * other way, or else −1.
   */
  private int randomPartner(int variable) {
    long bits = random.nextLong();
    int entry = pick(system.byVariable, variable, bits >>> 32);
    int other =
        entry < 0 ? -1 : pick(system.byRow, system.byVariable.column[entry], bits & 0xffffffffL);
    return other >= 0 && offsets(variable, system.byVariable.value[entry], other)
        ? system.byRow.column[other]
        : -1;
  }

  private static int pick(Csr matrix, int row, long fraction) {
    int length = matrix.start[row + 1] - matrix.start[row];
    return length == 0 ? -1 : matrix.start[row] + (int) ((fraction * length) >>> 32);
  }

  private boolean offsets(int variable, double coefficient, int entryOfRow) {
    return activities.direction(variable)
            * coefficient
            * activities.direction(system.byRow.column[entryOfRow])
            * system.byRow.value[entryOfRow]
        < 0;
  }

  /** Returns what a flip gains once another has been made, prices included. */
  private double gainAfter(int first, int second) {
    activities.flip(first);
    double price = activities.costOfFlip(second);
    activities.flip(first);
    return plainGainAfter(first, second) - price;
  }

  private double plainGainAfter(int first, int second) {
    return spins.gain(second)
        + 8
            * landscape.sign
            * cost.get(first, second)
            * activities.direction(first)
            * activities.direction(second);
  }

  /** Returns the losses of some flips and swaps, without their prices. */
  double[] sampleLosses(int count) {
    double[] losses = new double[count];
    for (int k = 0; k < count; k++) {
      int variable = random.nextInt(system.variables);
      int partner = k % 2 == 0 ? -1 : randomPartner(variable);
      losses[k] =
          Math.abs(spins.gain(variable) + (partner < 0 ? 0 : plainGainAfter(variable, partner)));
    }
    return losses;
  }

  /**
   * Takes every flip and swap that gains, until none does. The prices should rule out any
   * violation.
   */
  void polish(Deadline deadline) {
    double before = Double.NEGATIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_POLISHING_SWEEPS && spins.energy > before; sweep++) {
      before = spins.energy;
      for (int variable = 0; variable < system.variables && !deadline.hasPassed(); variable++) {
        polish(variable);
      }
    }
  }

  private void polish(int variable) {
    double least = Spins.ROUNDING * landscape.rowNorms[variable];
    double gain = spins.gain(variable);
    if (gain - activities.costOfFlip(variable) > least) {
      flip(variable);
      keepIfBest();
      return;
    }
    for (int entry = system.byVariable.start[variable];
        entry < system.byVariable.start[variable + 1];
        entry++) {
      int row = system.byVariable.column[entry];
      for (int other = system.byRow.start[row]; other < system.byRow.start[row + 1]; other++) {
        int partner = system.byRow.column[other];
        if (offsets(variable, system.byVariable.value[entry], other)
            && gain + plainGainAfter(variable, partner) > least
            && staysFeasible(variable, partner)) {
          swap(variable, partner);
          return;
        }
      }
    }
  }

  private boolean staysFeasible(int first, int second) {
    activities.flip(first);
    activities.flip(second);
    boolean feasible = activities.isFeasible();
    activities.flip(second);
    activities.flip(first);
    return feasible;
  }
}
