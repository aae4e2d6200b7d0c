package io.bcm.core.internal.presolve;

import io.bcm.api.Factor;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.HandedOver;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem taken apart into leaves, which are solved at once, and pieces that have nothing to do
 * with each other. Everything that it gives back is of the whole problem again, so neither a
 * listener nor a checkpoint sees a difference.
 */
public final class Presolved {
  /**
   * Taking a problem apart needs a second factor; a piece must shed one row in this many for it.
   */
  private static final int WORTH_A_COPY = 32;

  private final StandardForm form;
  private final @Nullable Leaves leaves;
  private final List<Components.Group> groups;
  private final List<Piece> pieces = new ArrayList<>();
  private final double[] leafWeights;
  private final double leafValue;

  private Presolved(
      StandardForm form,
      @Nullable Leaves leaves,
      List<Components.Group> groups,
      boolean reorder,
      @Nullable Presolved earlier,
      Workers workers) {
    this.form = form;
    this.leaves = leaves;
    this.groups = groups;
    for (int k = 0; k < groups.size(); k++) {
      Piece samePattern = earlier == null ? null : earlier.pieces.get(k);
      pieces.add(form.piece(groups.get(k).rows, reorder, samePattern, workers));
    }
    leafWeights =
        leaves == null ? new double[0] : leaves.magnitudes(form.graph().orElseThrow(), form.scale);
    leafValue = Sum.of(leafWeights);
  }

  /** Leaves a problem in one piece; {@code reorder} allows the order of the fastest sweeps. */
  public static Presolved whole(StandardForm form, boolean reorder, Workers workers) {
    Components.Group all = new Components.Group();
    all.rows = Csr.identity(form.rows);
    all.largestComponent = form.rows;
    return new Presolved(form, null, List.of(all), reorder, null, workers);
  }

  /** Takes a problem apart, if it is a graph and that sheds enough rows. */
  public static Presolved apart(StandardForm form, Workers workers, Deadline deadline) {
    if (form.graph().isPresent()) {
      Leaves leaves = new Leaves(form.graph().get());
      List<Components.Group> groups = Components.of(form.graph().get(), leaves);
      int largest = 0;
      for (Components.Group group : groups) {
        largest = Math.max(largest, group.largestComponent);
      }
      if ((long) (form.rows - largest) * WORTH_A_COPY >= form.rows && !deadline.hasPassed()) {
        return new Presolved(form, leaves, groups, true, null, workers);
      }
    }
    return whole(form, !deadline.hasPassed(), workers);
  }

  /** Takes a form of the same pattern apart in the same way, without looking at its graph. */
  public Presolved again(StandardForm samePattern, boolean reorder, Workers workers) {
    return new Presolved(samePattern, leaves, groups, reorder, this, workers);
  }

  public StandardForm form() {
    return form;
  }

  public List<Piece> pieces() {
    return pieces;
  }

  /** Returns the rows of a piece's largest component, which decide the rank that it needs. */
  public int largestComponent(int piece) {
    return groups.get(piece).largestComponent;
  }

  /** Returns what the leaves add to the value, which is also the total weight of their entries. */
  public double leafValue() {
    return leafValue;
  }

  /** Starts the problem's dual with the leaves' part, shifted by a share of their weights. */
  public StandardForm.Dual dualOfLeaves(double shift) {
    StandardForm.Dual dual = form.newDual();
    return leaves == null ? dual : dual.addDominating(leafWeights, 1 + shift);
  }

  /** Returns a copy of the problem's factor, row by row, at a rank that no piece's is above. */
  public double[] assemble(List<Iterate> iterates, int rank) {
    double[] factor = new double[Require.cells(form.rows, rank)];
    for (Iterate iterate : iterates) {
      int[] order = iterate.piece().order;
      int width = iterate.geometry().width;
      for (int row = 0; row < order.length; row++) {
        System.arraycopy(iterate.factor(), row * width, factor, order[row] * rank, iterate.rank());
      }
    }
    if (leaves != null) {
      leaves.restore(form.graph().orElseThrow(), form.scale, factor, rank);
    }
    return withDiagonal(factor, rank);
  }

  /** Returns the same factor, and ends the iterates: a copy of a whole one may not fit the heap. */
  public Factor finish(List<Iterate> iterates, int rank) {
    if (leaves != null) {
      return Factor.of(form.rows, rank, new HandedOver(assemble(iterates, rank), rank));
    }
    int width = iterates.get(0).geometry().width;
    double[] factor = iterates.get(0).releaseInProblemOrder();
    return Factor.of(form.rows, rank, new HandedOver(withDiagonal(factor, width), width));
  }

  private double[] withDiagonal(double[] factor, int width) {
    for (int row = 0; row < form.rows; row++) {
      double diagonal = form.problem.diagonal(row);
      if (diagonal != 1) {
        Kernels.plain().scale(Math.sqrt(diagonal), factor, row * width, (row + 1) * width);
      }
    }
    return factor;
  }
}
