package io.bcm.api;

import io.bcm.api.internal.Require;
import java.util.Objects;

/**
 * A bound on the optimum, and the dual point y that shows it: Diag(y) − A ⪰ 0 when maximizing, A −
 * Diag(y) ⪰ 0 when minimizing, and the bound is Σ y_i X_ii. Immutable.
 *
 * <p>With constraints, A − Σ λ_k A_k takes the place of A, and the bound gains Σ λ_k b_k, where b_k
 * is the end that the sign of λ_k picks. Where only a sum of diagonal entries is fixed, its rows
 * count as the extreme that Σ y_i X_ii can reach over them.
 */
public final class Certificate {
  /** How the dual point was shown to be feasible. Each kind allows for rounding. */
  public enum Kind {
    /** Proof: the slack matrix is diagonally dominant, apart from semidefinite rank-one terms. */
    GERSHGORIN,
    /** Proof: the slack matrix has a Cholesky factorization. */
    CHOLESKY,
    /** Lanczos from a random start; wrong with at most {@link #failureProbability}. */
    LANCZOS
  }

  private final double bound;
  private final double[] dual;
  private final Kind kind;
  private final double failureProbability;

  /** Creates a certificate from a copy of the dual point, laid out as {@link #dual} says. */
  public Certificate(double bound, double[] dual, Kind kind, double failureProbability) {
    Require.that(!Double.isNaN(bound), "the bound is NaN");
    Require.that(
        failureProbability >= 0 && failureProbability < 1,
        "the failure probability must be in [0, 1)");
    this.bound = bound;
    this.dual = dual.clone();
    this.kind = Objects.requireNonNull(kind, "kind");
    this.failureProbability = failureProbability;
  }

  /** Returns a value that the optimum does not pass. */
  public double bound() {
    return bound;
  }

  /**
   * Returns a copy of y. With identity blocks of order d it holds the diagonal blocks, stacked into
   * a row-major matrix of d columns, and the bound is the sum of their traces. With constraints,
   * their multipliers λ follow y.
   */
  public double[] dual() {
    return dual.clone();
  }

  /** Returns how feasibility was shown. */
  public Kind kind() {
    return kind;
  }

  /** Returns the chance, over the whole solve, that the bound is false; 0 for a proof. */
  public double failureProbability() {
    return failureProbability;
  }

  @Override
  public String toString() {
    return "Certificate[" + bound + " by " + kind + "]";
  }
}
