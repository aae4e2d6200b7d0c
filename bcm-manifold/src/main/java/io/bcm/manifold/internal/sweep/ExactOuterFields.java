package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;

/** Outer fields in double precision, from the triangle in place. */
final class ExactOuterFields implements OuterFields {
  private final double[][] panels;
  private final Kernels kernels;
  private final int width;

  ExactOuterFields(DenseCoupling coupling, int width) {
    panels = coupling.matrix.panels;
    kernels = coupling.kernels;
    this.width = width;
  }

  @Override
  public void compute(
      int groupStart, int groupEnd, int first, int last, double[] x, double[] out, int task) {
    Arrays.fill(out, 0);
    int step = DenseCoupling.cachedColumns(width);
    for (int column = first; column < Math.min(last, groupStart); column += step) {
      int end = Math.min(column + step, Math.min(last, groupStart));
      for (int row = groupStart; row < groupEnd; row += Triangle.PANEL_ROWS) {
        double[] panel = panels[row / Triangle.PANEL_ROWS];
        kernels.addPanel(panel, column, end, x, width, out, (row - groupStart) * width);
      }
    }
    for (int row = Math.max(first, groupEnd); row < last; row += Triangle.PANEL_ROWS) {
      double[] panel = panels[row / Triangle.PANEL_ROWS];
      kernels.addTransposedPanel(panel, groupStart, groupEnd, x, row * width, width, out, 0);
    }
  }
}
