package io.bcm.lanczos;

/** An approximate eigenvalue with its unit vector. Immutable. */
public final class Eigenpair {
  private final double value;
  private final double[] vector;
  private final double residual;
  private final int iterations;

  Eigenpair(double value, double[] vector, double residual, int iterations) {
    this.value = value;
    this.vector = vector;
    this.residual = residual;
    this.iterations = iterations;
  }

  /** Returns the Rayleigh quotient. It lies inside the spectrum, so it is no bound on it. */
  public double value() {
    return value;
  }

  /** Returns a copy of the unit vector v. */
  public double[] vector() {
    return vector.clone();
  }

  /** Returns ‖Av − value · v‖. Some eigenvalue is at most this far from the value. */
  public double residual() {
    return residual;
  }

  /** Returns the number of Lanczos steps taken. */
  public int iterations() {
    return iterations;
  }

  @Override
  public String toString() {
    return "Eigenpair[value " + value() + ", residual " + residual() + "]";
  }
}
