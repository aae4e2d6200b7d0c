package io.bcm.lanczos.internal;

import io.bcm.api.SymmetricOperator;
import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.Certifier;
import io.bcm.manifold.internal.Coupling;
import io.bcm.manifold.internal.Kernels;
import io.bcm.manifold.internal.Model;
import io.bcm.manifold.internal.Product;
import io.bcm.manifold.internal.SparseCoupling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The slack matrix W^-½ (Λ − C) W^-½, where W holds the rows' weights, acting on eight columns at
 * once. The scaling keeps hubs and heavy weights from widening the spectrum.
 */
final class Slack implements SymmetricOperator {
  private static final int WIDTH = Certifier.DIRECTIONS;

  /** W^-½, with 0 for rows of no weight. */
  final double[] inverseRoot;

  private final Model model;
  private final int longestSum;
  private final Product product;
  private final boolean sparse;
  private @Nullable Csr explicit;
  private double[] multipliers;
  private double[] scaled = {};
  private double normBound = 1;

  Slack(Model model) {
    this.model = model;
    inverseRoot = new double[model.rows];
    for (int row = 0; row < model.rows; row++) {
      inverseRoot[row] = model.weights[row] == 0 ? 0 : 1 / Math.sqrt(model.weights[row]);
    }
    multipliers = new double[model.rows * model.blockSize];
    Coupling coupling = model.coupling;
    longestSum = coupling.longestSum() + model.blockSize;
    sparse = coupling.asSparse().isPresent();
    if (sparse) {
      coupling =
          new SparseCoupling(explicit(), List.of(), null, coupling.kernels, coupling.workers);
    } else {
      scaled = new double[size()];
    }
    product = coupling.newProduct(WIDTH, 1);
  }

  /** Takes new multipliers, which the caller must leave alone while they are in use. */
  void setMultipliers(double[] multipliers) {
    this.multipliers = multipliers;
    int blockSize = model.blockSize;
    double largest = 0;
    for (int row = 0; row < model.rows; row++) {
      double sum = 0;
      for (int k = 0; k < blockSize; k++) {
        double entry = multipliers[row * blockSize + k] * (inverseRoot[row] * inverseRoot[row]);
        sum += Math.abs(entry);
        if (explicit != null) {
          explicit.value[explicit.start[row] + k] = entry;
        }
      }
      largest = Math.max(largest, sum);
    }
    normBound = 1 + largest;
  }

  /** Returns a bound on the norm, also of the matrix of magnitudes. */
  double normBound() {
    return normBound;
  }

  /** Bounds the rounding error of the entries plus that of a Lanczos step on a unit vector. */
  double roundingError() {
    return (longestSum + 32) * Math.ulp(1.0) * normBound;
  }

  /** Returns the matrix as sparse rows, each beginning with its diagonal block. */
  Csr explicit() {
    if (explicit == null) {
      Coupling coupling = model.coupling;
      int[] start = new int[model.rows + 1];
      for (int row = 0; row < model.rows; row++) {
        start[row + 1] = Math.addExact(start[row], model.blockSize + coupling.lengthOfRow(row));
      }
      Csr matrix = new Csr(start, new int[start[model.rows]], new double[start[model.rows]]);
      double[] values = new double[model.rows];
      for (int row = 0; row < model.rows; row++) {
        writeRow(row, values, matrix);
      }
      explicit = matrix;
      setMultipliers(multipliers);
      return matrix;
    }
    return explicit;
  }

  private void writeRow(int row, double[] values, Csr matrix) {
    int at = matrix.start[row];
    for (int k = 0; k < model.blockSize; k++) {
      matrix.column[at++] = row - row % model.blockSize + k;
    }
    model.coupling.values(row, values);
    for (int k = 0; at < matrix.start[row + 1]; k++) {
      int column = model.coupling.column(row, k);
      matrix.column[at] = column;
      matrix.value[at++] = -values[k] * (inverseRoot[row] * inverseRoot[column]);
    }
  }

  @Override
  public int size() {
    return model.rows * WIDTH;
  }

  @Override
  public void apply(double[] vector, double[] image) {
    if (sparse) {
      product.multiply(vector, image);
      return;
    }
    System.arraycopy(vector, 0, scaled, 0, scaled.length);
    scaleRows(scaled, WIDTH);
    product.multiply(scaled, image);
    for (int k = 0; k < image.length; k++) {
      image[k] = multipliers[k / WIDTH] * scaled[k] - image[k];
    }
    scaleRows(image, WIDTH);
  }

  /** Multiplies a row-major matrix by W^-½. */
  void scaleRows(double[] x, int width) {
    for (int row = 0; row < model.rows; row++) {
      Kernels.plain().scale(inverseRoot[row], x, row * width, (row + 1) * width);
    }
  }
}
