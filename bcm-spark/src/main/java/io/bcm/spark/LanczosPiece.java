package io.bcm.spark;

import io.bcm.api.internal.Sum;
import io.bcm.lanczos.internal.certificate.DualCertifier;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import java.util.Arrays;

/**
 * A partition's part of Lanczos on the slack matrix, for eight columns at once. Vectors are stored
 * times W^-½, so the inner product has the weights W. A round sends the image of the current vector
 * with its two inner products, from which every partition forms the next vector, ghosts included.
 */
final class LanczosPiece extends Piece {
  private static final long serialVersionUID = 1;
  private static final int WIDTH = Certifier.DIRECTIONS;

  /** The α of each step, and the norm of its vector, which is the β of the step before. */
  final double[] alphas;

  final double[] norms;

  /** The own rows of the Ritz vector, while a run is replayed. */
  final double[] ritzVector;

  private final double[] multipliers;
  private final double[] previous;
  private final double[] current;
  private final double[] shares;

  private LanczosPiece(
      double[] rows,
      double[] multipliers,
      double[] previous,
      double[] current,
      double[] shares,
      double[] alphas,
      double[] norms,
      double[] ritzVector) {
    super(rows, WIDTH);
    this.multipliers = multipliers;
    this.previous = previous;
    this.current = current;
    this.shares = shares;
    this.alphas = alphas;
    this.norms = norms;
    this.ritzVector = ritzVector;
  }

  /** Returns the piece whose first round spreads the Gaussian start. */
  static LanczosPiece start(Shard shard, double[] multipliers, long seed) {
    double[] rows = new double[shard.own * WIDTH];
    Kernels.fillGaussian(rows, shard.random(DualCertifier.seedOf(seed, 0, multipliers)));
    Arrays.setAll(rows, k -> rows[k] / Math.sqrt(shard.weights[k / WIDTH]));
    double[] none = {};
    return new LanczosPiece(rows, multipliers, none, none, none, none, none, none);
  }

  @Override
  double[] shares() {
    return shares;
  }

  /** Takes a step. Plain loops give a ghost the very bits that its owner has. */
  LanczosPiece step(Shard shard, double[] withGhosts, double[] sums, double[] ritzCoefficients) {
    if (sums.length == 0) {
      return at(
          shard,
          new double[withGhosts.length],
          withGhosts,
          alphas,
          norms,
          new double[ritzCoefficients.length > 0 ? rows.length : 0]);
    }
    int done = alphas.length;
    double norm = Math.sqrt(sums[0]);
    double alpha = sums[1] / sums[0];
    Kernels.plain()
        .combine(
            1 / norm,
            withGhosts,
            -alpha / norm,
            current,
            done == 0 ? 0 : -norm / norms[done - 1],
            previous,
            0,
            withGhosts.length);
    double[] sum = ritzVector.clone();
    if (done < ritzCoefficients.length) {
      Kernels.plain().addScaled(ritzCoefficients[done] / norm, current, 0, sum, 0, sum.length);
    }
    return at(shard, current, withGhosts, appended(alphas, alpha), appended(norms, norm), sum);
  }

  private LanczosPiece at(
      Shard shard,
      double[] before,
      double[] vector,
      double[] newAlphas,
      double[] newNorms,
      double[] sum) {
    double[] image = shard.multiply(vector, WIDTH);
    Sum square = new Sum();
    Sum product = new Sum();
    for (int row = 0; row < shard.own; row++) {
      double weight = shard.weights[row];
      for (int k = row * WIDTH; k < (row + 1) * WIDTH; k++) {
        image[k] = (multipliers[row] * vector[k] - image[k]) / weight;
      }
      square.add(weight * Kernels.plain().dot(vector, vector, row * WIDTH, (row + 1) * WIDTH));
      product.add(weight * Kernels.plain().dot(vector, image, row * WIDTH, (row + 1) * WIDTH));
    }
    return new LanczosPiece(
        image,
        multipliers,
        before,
        vector,
        new double[] {square.value(), product.value()},
        newAlphas,
        newNorms,
        sum);
  }

  private static double[] appended(double[] values, double value) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = value;
    return longer;
  }
}
