package io.bcm.api.internal;

/** The term weight · v vᵀ of a matrix. */
public final class RankOne {
  public final double weight;
  public final double[] vector;

  public RankOne(double weight, double[] vector) {
    this.weight = weight;
    this.vector = vector;
  }

  public double at(int row, int column) {
    return weight * (vector[row] * vector[column]);
  }

  public double oneNorm() {
    double norm = 0;
    for (double entry : vector) {
      norm += Math.abs(entry);
    }
    return norm;
  }
}
