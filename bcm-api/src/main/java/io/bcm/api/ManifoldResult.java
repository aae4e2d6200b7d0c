package io.bcm.api;

/** Where a solve on a manifold ended. The point is local: nothing bounds the optimum. Immutable. */
public final class ManifoldResult {
  private final double[] point;
  private final double value;
  private final double gradientNorm;
  private final Termination termination;
  private final Effort effort;

  /** Creates a result from a copy of the point. */
  public ManifoldResult(
      double[] point, double value, double gradientNorm, Termination termination, Effort effort) {
    this.point = point.clone();
    this.value = value;
    this.gradientNorm = gradientNorm;
    this.termination = termination;
    this.effort = effort;
  }

  /** Returns a copy of the point. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the objective's value there. */
  public double value() {
    return value;
  }

  /** Returns the norm of the Riemannian gradient there. */
  public double gradientNorm() {
    return gradientNorm;
  }

  /** Returns why the solve ended; {@link Termination#GRADIENT_TOLERANCE} means it converged. */
  public Termination termination() {
    return termination;
  }

  /** Returns the counts and the time. */
  public Effort effort() {
    return effort;
  }

  @Override
  public String toString() {
    return "ManifoldResult["
        + termination
        + ", value "
        + value
        + ", gradient norm "
        + gradientNorm
        + "]";
  }
}
