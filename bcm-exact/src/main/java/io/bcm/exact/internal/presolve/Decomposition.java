package io.bcm.exact.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.exact.internal.model.SpinModel;
import io.bcm.exact.internal.model.Subproblem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as a constant plus independent blocks. With limits, or if more than the optimum is
 * wanted, the whole is one block.
 */
public final class Decomposition {
  private final SpinModel model;
  private final @Nullable Reduction reduction;
  private final List<int[]> members;

  public Decomposition(SpinModel model, boolean onlyOptimum) {
    this.model = model;
    reduction = onlyOptimum && model.limits.isEmpty() ? new Reduction(model.couplings) : null;
    members = reduction == null ? List.of(Csr.identity(model.size)) : Blocks.of(reduction.rest);
  }

  public double constant() {
    return reduction == null ? 0 : reduction.constant;
  }

  public int largestBlock() {
    return members.stream().mapToInt(block -> block.length).max().orElse(0);
  }

  /** Returns the entries that the blocks will have. */
  public double entries() {
    return members.stream().mapToDouble(block -> Math.pow(block.length, 2)).sum();
  }

  public List<Subproblem> makeBlocks() {
    Csr couplings = reduction == null ? model.couplings : reduction.rest;
    int[] place = new int[model.size];
    List<Subproblem> blocks = new ArrayList<>();
    for (int[] block : members) {
      for (int k = 0; k < block.length; k++) {
        place[block[k]] = k + 1;
      }
      double[][] cost = new double[block.length][block.length];
      // The first spin may be a hub of many blocks, so its row is not read.
      for (int row = 1; row < block.length; row++) {
        for (int k = couplings.start[block[row]]; k < couplings.start[block[row] + 1]; k++) {
          int column = place[couplings.column[k]] - 1;
          if (column >= 0) {
            cost[row][column] = couplings.value[k];
            cost[column][row] = couplings.value[k];
          }
        }
      }
      for (int spin : block) {
        place[spin] = 0;
      }
      blocks.add(new Subproblem(0, cost, model.limits));
    }
    return blocks;
  }

  public boolean[] restrict(boolean[] spins, int block) {
    boolean[] part = new boolean[members.get(block).length];
    for (int k = 0; k < part.length; k++) {
      part[k] = spins[members.get(block)[k]];
    }
    return part;
  }

  /** Returns the best spins that agree with each block's, up to its mirror image. */
  public boolean[] join(List<boolean[]> parts) {
    boolean[] spins = new boolean[model.size];
    for (int block = 0; block < parts.size(); block++) {
      int[] rows = members.get(block);
      boolean mirrored = spins[rows[0]] != parts.get(block)[0];
      for (int k = 0; k < rows.length; k++) {
        spins[rows[k]] = parts.get(block)[k] != mirrored;
      }
    }
    if (reduction != null) {
      reduction.complete(spins);
    }
    return spins;
  }
}
