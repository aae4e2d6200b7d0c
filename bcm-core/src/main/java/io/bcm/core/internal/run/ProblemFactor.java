package io.bcm.core.internal.run;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.HandedOver;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Piece;
import java.util.BitSet;

/** Turns an iterate into the problem's factor. */
final class ProblemFactor {
  private ProblemFactor() {}

  /**
   * Ends the iterate. Its rows are put in the problem's order in place, as a copy may not fit the
   * heap.
   */
  static Factor inPlace(SdpProblem problem, Iterate iterate) {
    Piece piece = iterate.piece();
    Geometry geometry = iterate.geometry();
    double[] x = iterate.factor();
    int width = geometry.width;
    double[] carried = new double[width];
    double[] displaced = new double[width];
    BitSet placed = new BitSet(piece.rows);
    for (int first = 0; first < piece.rows; first = placed.nextClearBit(first)) {
      System.arraycopy(x, first * width, carried, 0, width);
      for (int row = piece.order[first]; !placed.get(row); row = piece.order[row]) {
        placed.set(row);
        Kernels.plain().scale(Math.sqrt(problem.diagonal(row)), carried, 0, width);
        System.arraycopy(x, row * width, displaced, 0, width);
        System.arraycopy(carried, 0, x, row * width, width);
        System.arraycopy(displaced, 0, carried, 0, width);
      }
    }
    return Factor.of(piece.rows, geometry.rank, new HandedOver(x, width));
  }

  /** Returns a copy of the factor in the problem's order and scale. */
  static double[] copy(SdpProblem problem, Iterate iterate) {
    Piece piece = iterate.piece();
    Geometry geometry = iterate.geometry();
    double[] x = iterate.factor();
    int[] position = Csr.inverse(piece.order);
    double[] length = new double[piece.rows];
    for (int row = 0; row < length.length; row++) {
      length[row] = Math.sqrt(problem.diagonal(row));
    }
    double[] point = new double[piece.rows * geometry.rank];
    for (int row = 0; row < length.length; row++) {
      Kernels.plain()
          .addScaled(
              length[row],
              x,
              position[row] * geometry.width,
              point,
              row * geometry.rank,
              geometry.rank);
    }
    return point;
  }
}
