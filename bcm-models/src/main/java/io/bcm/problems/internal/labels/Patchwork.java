package io.bcm.problems.internal.labels;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Temperatures;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Improves a labeling of a model without rows. A trial differs from it in <i>patches</i>, which are
 * connected sets of variables. No pair's weight joins two patches, so each is taken or left on its
 * own merit. On a mesh that keeps the luck of every region, which a whole run averages away
 * (partial transcription; Möbius, Freisleben, Merz and Schreiber, 1999).
 */
final class Patchwork {
  /**
   * The offers of each other label in a cycle of reheating. Short cycles give the most draws, and
   * long ones the larger patches. On meshes and random graphs, 50 and 100 did no better.
   */
  private static final double OFFERS_PER_CYCLE = 25;

  /** The same at the end of a cycle, when only moves that gain are made. */
  private static final double SETTLING_OFFERS = 2;

  /**
   * The first cycle begins at this share of a run's hot end, and each moves the next by a factor.
   */
  private static final double FIRST_WARMTH = 0.7;

  private static final double WARMTH_STEP = 1.1;

  /** A cycle cools by this factor; results are alike from 3 to 8. */
  private static final double COOLING = 4;

  /** A patch with this share of all variables is hardly more likely to gain than a new run is. */
  private static final double GIANT_SHARE = 0.03;

  /** The labels so far. Between calls, the trial has them too, until a stop. */
  final int[] kept;

  private final LabelModel model;
  private final Fields trial;

  /** The variables of the patch at hand, and the trial's labels for them. */
  private final int[] patch;

  private final int[] offered;
  private final boolean[] isInPatch;

  Patchwork(LabelModel model, int[] start) {
    this.model = model;
    kept = start.clone();
    trial = new Fields(model, start);
    patch = new int[model.variables];
    offered = new int[model.variables];
    isInPatch = new boolean[model.variables];
  }

  /** Takes those patches of another labeling that are no worse. */
  void takeFrom(int[] other) {
    for (int variable = 0; variable < kept.length; variable++) {
      if (other[variable] != kept[variable]) {
        trial.relabel(variable, other[variable]);
      }
    }
    decidePatches();
  }

  /**
   * Makes trials by warming the labels and cooling them again. Each cycle is warmer than the last,
   * up to a run's hot end, unless the patches of that one grew together.
   */
  void reheat(double hot, Noise noise, Pace pace, RandomGenerator random) {
    int[] everyVariable = Csr.identity(kept.length);
    // A sweep offers each variable only one of its other labels.
    double otherLabels = Math.max(1, (double) model.none / model.variables - 1);
    int cycles = (int) Math.max(1, pace.sweeps / (OFFERS_PER_CYCLE * otherLabels));
    double sweeps = pace.sweeps / cycles;
    double warm = FIRST_WARMTH * hot;
    for (int cycle = 0; cycle < cycles && !pace.mustStop(); cycle++) {
      Temperatures range = new Temperatures(warm, warm / COOLING);
      for (int sweep = 0; sweep < sweeps && !pace.mustStop(); sweep++) {
        trial.sweep(everyVariable, range.at(sweep / sweeps), noise, Noise.place(random));
      }
      for (int sweep = 0; sweep < SETTLING_OFFERS * otherLabels && !pace.mustStop(); sweep++) {
        trial.sweep(everyVariable, 0, noise, Noise.place(random));
      }
      if (pace.mustStop()) {
        // A trial that has not cooled is one poor patch, and judging that takes many sweeps' time.
        return;
      }
      boolean wasTooWarm = decidePatches() > GIANT_SHARE * kept.length;
      warm = wasTooWarm ? warm / WARMTH_STEP : Math.min(hot, warm * WARMTH_STEP);
    }
  }

  /** Takes or leaves each patch, and returns the size of the largest. */
  private int decidePatches() {
    Arrays.fill(isInPatch, false);
    int largest = 0;
    for (int variable = 0; variable < kept.length; variable++) {
      if (trial.labels[variable] != kept[variable]) {
        int size = growPatch(variable);
        decide(size);
        largest = Math.max(largest, size);
      }
    }
    return largest;
  }

  private int growPatch(int root) {
    int size = 0;
    patch[size++] = root;
    isInPatch[root] = true;
    for (int done = 0; done < size; done++) {
      size = addNeighbours(kept[patch[done]], size);
      size = addNeighbours(trial.labels[patch[done]], size);
    }
    return size;
  }

  /** Adds the changed variables whose old or new label has a weight with this one. */
  private int addNeighbours(int label, int sizeBefore) {
    Csr pairs = model.pairs.sparse;
    int size = sizeBefore;
    for (int k = pairs.start[label]; k < pairs.start[label + 1]; k++) {
      int other = pairs.column[k];
      int variable = model.variableOf[other];
      boolean isOldOrNew = other == kept[variable] || other == trial.labels[variable];
      if (isOldOrNew && kept[variable] != trial.labels[variable] && !isInPatch[variable]) {
        isInPatch[variable] = true;
        patch[size++] = variable;
      }
    }
    return size;
  }

  /** Undoing the patch shows what it is worth. A tie is taken, so that the labels keep moving. */
  private void decide(int size) {
    double loss = 0;
    for (int k = 0; k < size; k++) {
      offered[k] = trial.labels[patch[k]];
      loss += trial.gain(patch[k], kept[patch[k]]);
      trial.relabel(patch[k], kept[patch[k]]);
    }
    if (loss <= LabelModel.ROUNDING * model.greatestChange) {
      for (int k = 0; k < size; k++) {
        kept[patch[k]] = offered[k];
        trial.relabel(patch[k], offered[k]);
      }
    }
  }
}
