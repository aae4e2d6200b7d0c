package io.bcm.exact.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.node.Literals;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.node.Subproblem;
import io.bcm.problems.internal.presolve.Elimination;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as a constant plus independent fragments. With constraints, or if more than the optimum
 * is wanted, the whole is one fragment.
 */
public final class Decomposition {
  private final SpinModel model;
  private final @Nullable Elimination elimination;
  private final List<int[]> members;

  public Decomposition(SpinModel model, boolean onlyOptimum) {
    this.model = model;
    elimination =
        onlyOptimum && model.constraints.isEmpty()
            ? new Elimination(model.couplings, 1, () -> false)
            : null;
    members =
        elimination == null ? List.of(Csr.identity(model.size)) : Fragments.of(elimination.core);
  }

  public double constant() {
    return elimination == null ? 0 : elimination.constant();
  }

  public int largestFragment() {
    return members.stream().mapToInt(fragment -> fragment.length).max().orElse(0);
  }

  /** Returns the entries that the fragments will have. */
  public double entries() {
    return members.stream().mapToDouble(fragment -> Math.pow(fragment.length, 2)).sum();
  }

  public List<Subproblem> makeFragments() {
    if (elimination == null) {
      return List.of(Subproblem.of(model, Literals.payInTree(model.source)));
    }
    Csr couplings = elimination.core;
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

  /** Returns whether the one fragment is the model itself. */
  public boolean isWhole() {
    return elimination == null;
  }

  /** Returns each fragment's part of the model's spins. */
  public List<boolean[]> split(boolean[] spins) {
    boolean[] core = elimination == null ? spins : elimination.restrict(spins);
    List<boolean[]> parts = new ArrayList<>();
    for (int[] fragment : members) {
      boolean[] part = new boolean[fragment.length];
      for (int k = 0; k < part.length; k++) {
        part[k] = core[fragment[k]];
      }
      parts.add(part);
    }
    return parts;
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
    return elimination == null ? spins : elimination.extend(spins);
  }
}
