package io.bcm.lanczos.internal.certificate;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.kernel.Workers;

/**
 * A diagonal matrix minus a scaled graph without locality, acting on two columns that fit no cache.
 * The rows are cut into bands, and a band's entries are ordered by their column. Its part of the
 * image then stays in the cache, and the vector is read from front to back, not at random.
 */
final class BandedProduct {
  static final int COLUMNS = 2;

  /** A band's part of the image takes 2 MB. Half of this was slower by a fifth. */
  private static final int BAND_ROWS = 1 << 17;

  /** Up to this order the whole vector is about as near as a band would be. */
  static final int LEAST_ROWS = 2 * BAND_ROWS;

  private static final double[] NONE = {};

  private final int rows;
  private final int bandRows;
  private final int[] bandStart;
  private final int[] row;
  private final int[] column;
  private final double[] value;
  private final Workers workers;
  private final Workers.Job job;
  private double[] diagonal = NONE;
  private double[] vector = NONE;
  private double[] image = NONE;

  /** Takes a symmetric graph, whose entry (i, j) is to be multiplied by the scales of i and j. */
  BandedProduct(Csr graph, double[] scales, Workers workers) {
    this.workers = workers;
    rows = graph.rows();
    // A row is summed in the same order in any band, so the threads do not change the result.
    int bands = workers.lanes() * (1 + (rows - 1) / BAND_ROWS / workers.lanes());
    bandRows = 1 + (rows - 1) / bands;
    bandStart = new int[bands + 1];
    for (int band = 0; band <= bands; band++) {
      bandStart[band] = graph.start[(int) Math.min(rows, (long) band * bandRows)];
    }
    row = new int[graph.entries()];
    column = new int[row.length];
    value = new double[row.length];
    int[] next = bandStart.clone();
    // By symmetry, walking the rows lists the entries by their column.
    for (int j = 0; j < rows; j++) {
      for (int k = graph.start[j]; k < graph.start[j + 1]; k++) {
        int i = graph.column[k];
        int slot = next[i / bandRows]++;
        row[slot] = i;
        column[slot] = j;
        value[slot] = -graph.value[k] * (scales[i] * scales[j]);
      }
    }
    job = new Workers.Job(bands, (band, lane) -> multiplyBand(band));
  }

  void multiply(double[] diagonal, double[] vector, double[] image) {
    this.diagonal = diagonal;
    this.vector = vector;
    this.image = image;
    workers.run(job);
    this.vector = NONE;
    this.image = NONE;
  }

  private void multiplyBand(int band) {
    double[] x = vector;
    double[] out = image;
    int lastRow = (int) Math.min(rows, (band + 1L) * bandRows);
    for (int i = band * bandRows; i < lastRow; i++) {
      out[COLUMNS * i] = diagonal[i] * x[COLUMNS * i];
      out[COLUMNS * i + 1] = diagonal[i] * x[COLUMNS * i + 1];
    }
    int end = bandStart[band + 1];
    for (int k = bandStart[band]; k < end; k++) {
      int from = COLUMNS * column[k];
      int to = COLUMNS * row[k];
      double entry = value[k];
      out[to] += entry * x[from];
      out[to + 1] += entry * x[from + 1];
    }
  }
}
