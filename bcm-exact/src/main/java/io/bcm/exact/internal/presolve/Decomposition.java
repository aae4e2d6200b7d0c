package io.bcm.exact.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.exact.internal.model.SpinModel;
import io.bcm.exact.internal.model.Subproblem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as a constant plus independent fragments. With constraints, or if more than the optimum
 * is wanted, the whole is one fragment.
 */
public final class Decomposition {
  private final SpinModel model;
  private final @Nullable Reduction reduction;
  private final List<int[]> members;

  public Decomposition(SpinModel model, boolean onlyOptimum) {
    this.model = model;
    reduction = onlyOptimum && model.constraints.isEmpty() ? new Reduction(model.couplings) : null;
    members = reduction == null ? List.of(Csr.identity(model.size)) : Fragments.of(reduction.rest);
  }

  public double constant() {
    return reduction == null ? 0 : reduction.constant;
  }

  public int largestFragment() {
    return members.stream().mapToInt(fragment -> fragment.length).max().orElse(0);
  }

  /** Returns the entries that the fragments will have. */
  public double entries() {
    return members.stream().mapToDouble(fragment -> Math.pow(fragment.length, 2)).sum();
  }

  public List<Subproblem> makeFragments() {
    Csr couplings = reduction == null ? model.couplings : reduction.rest;
    int[] place = new int[model.size];
    List<Subproblem> fragments = new ArrayList<>();
    for (int[] fragment : members) {
      for (int k = 0; k < fragment.length; k++) {
        place[fragment[k]] = k + 1;
      }
      double[][] cost = new double[fragment.length][fragment.length];
      // The first spin may be a hub of many fragments, so its row is not read.
      for (int row = 1; row < fragment.length; row++) {
        for (int k = couplings.start[fragment[row]]; k < couplings.start[fragment[row] + 1]; k++) {
          int column = place[couplings.column[k]] - 1;
          if (column >= 0) {
            cost[row][column] = couplings.value[k];
            cost[column][row] = couplings.value[k];
          }
        }
      }
      for (int spin : fragment) {
        place[spin] = 0;
      }
      fragments.add(new Subproblem(0, cost, model.constraints));
    }
    return fragments;
  }

  public boolean[] restrict(boolean[] spins, int fragment) {
    boolean[] part = new boolean[members.get(fragment).length];
    for (int k = 0; k < part.length; k++) {
      part[k] = spins[members.get(fragment)[k]];
    }
    return part;
  }

  /** Returns the best spins that agree with each fragment's, up to its mirror image. */
  public boolean[] join(List<boolean[]> parts) {
    boolean[] spins = new boolean[model.size];
    for (int fragment = 0; fragment < parts.size(); fragment++) {
      int[] rows = members.get(fragment);
      boolean mirrored = spins[rows[0]] != parts.get(fragment)[0];
      for (int k = 0; k < rows.length; k++) {
        spins[rows[k]] = parts.get(fragment)[k] != mirrored;
      }
    }
    if (reduction != null) {
      reduction.complete(spins);
    }
    return spins;
  }
}
