package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * Outer fields in single precision, at twice the speed. The matrix is rounded a tile at a time, so
 * that no second copy of it is held.
 */
final class RoughOuterFields implements OuterFields {
  private static final int PANEL = Triangle.PANEL_ROWS;

  /** A strip of the factor along a tile then stays in the first-level cache. */
  private static final int TILE_COLUMNS = 128;

  private final double[][] panels;
  private final Kernels.Single kernel;
  private final int width;

  /** A power of two that brings the entries into the range of floats. */
  private final double scale;

  /** The factor, in strips as wide as the kernel. */
  private final float[][] strips;

  /** For each task: the group's entries in some columns, as panels, and its sums for each strip. */
  private final float[][] tiles;

  private final float[][][] sums;

  RoughOuterFields(DenseCoupling coupling, Kernels.Single kernel, int width) {
    panels = coupling.matrix.panels;
    this.kernel = kernel;
    this.width = width;
    scale = coupling.scale;
    strips = new float[(width - 1) / kernel.width() + 1][coupling.paddedRows * kernel.width()];
    tiles = new float[coupling.tasks][Geometry.BATCH_ROWS * TILE_COLUMNS];
    sums = new float[coupling.tasks][strips.length][Geometry.BATCH_ROWS * kernel.width()];
  }

  @Override
  public void update(double[] x, int from, int to) {
    int lanes = kernel.width();
    for (int column = 0; column < width; column++) {
      float[] strip = strips[column / lanes];
      int lane = column % lanes;
      for (int row = from; row < to; row++) {
        strip[row * lanes + lane] = (float) x[row * width + column];
      }
    }
  }

  @Override
  public void compute(
      int groupStart, int groupEnd, int first, int last, double[] x, double[] out, int task) {
    for (float[] ofStrip : sums[task]) {
      Arrays.fill(ofStrip, 0);
    }
    int rows = groupEnd - groupStart;
    int before = Math.min(last, groupStart);
    for (int column = first; column < before; column += TILE_COLUMNS) {
      int columns = Math.min(TILE_COLUMNS, before - column);
      for (int row = 0; row < rows; row += PANEL) {
        round(panels[(groupStart + row) / PANEL], column, columns, tiles[task], row * TILE_COLUMNS);
      }
      addTile(rows, column, columns, task);
    }
    for (int column = Math.max(first, groupEnd); column < last; column += TILE_COLUMNS) {
      int columns = Math.min(TILE_COLUMNS, last - column);
      for (int k = 0; k < columns; k += PANEL) {
        roundMirrored(panels[(column + k) / PANEL], groupStart, rows, tiles[task], k * PANEL);
      }
      addTile(rows, column, columns, task);
    }
    widen(sums[task], out);
  }

  private void round(double[] panel, int first, int columns, float[] tile, int offset) {
    for (int k = 0; k < columns * PANEL; k++) {
      tile[offset + k] = (float) (scale * panel[first * PANEL + k]);
    }
  }

  /** A later panel's columns are the group's rows. */
  private void roundMirrored(double[] panel, int groupStart, int rows, float[] tile, int offset) {
    for (int row = 0; row < rows; row++) {
      int from = (groupStart + row) * PANEL;
      int to = offset + (row - row % PANEL) * TILE_COLUMNS + row % PANEL;
      for (int k = 0; k < PANEL; k++) {
        tile[to + k * PANEL] = (float) (scale * panel[from + k]);
      }
    }
  }

  private void addTile(int rows, int first, int columns, int task) {
    int lanes = kernel.width();
    for (int strip = 0; strip < strips.length; strip++) {
      for (int row = 0; row < rows; row += PANEL) {
        kernel.addPanel(
            tiles[task],
            row * TILE_COLUMNS,
            columns,
            strips[strip],
            first * lanes,
            sums[task][strip],
            row * lanes);
      }
    }
  }

  private void widen(float[][] ofStrips, double[] out) {
    int lanes = kernel.width();
    double unscale = 1 / scale;
    for (int column = 0; column < width; column++) {
      float[] strip = ofStrips[column / lanes];
      int lane = column % lanes;
      for (int row = 0; row < Geometry.BATCH_ROWS; row++) {
        out[row * width + column] = unscale * strip[row * lanes + lane];
      }
    }
  }
}
