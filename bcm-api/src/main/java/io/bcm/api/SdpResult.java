package io.bcm.api;

import io.bcm.api.internal.Require;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The best point that a solve found, and a true bound, whatever ended it. Immutable. */
public final class SdpResult {
  private final Sense sense;
  private final Factor factor;
  private final double value;
  private final Certificate certificate;
  private final double gap;
  private final double gradientNorm;
  private final Effort effort;
  private final Termination termination;
  private final @Nullable Concavity concavity;
  private final OptionalDouble infeasibility;

  /** Creates a result. A plugin can take its certificate from {@code Bcm.certify}. */
  public SdpResult(
      Sense sense,
      Factor factor,
      double value,
      Certificate certificate,
      double gap,
      double gradientNorm,
      Termination termination,
      Effort effort,
      @Nullable Concavity concavity) {
    this(
        sense,
        factor,
        value,
        certificate,
        gap,
        gradientNorm,
        termination,
        effort,
        concavity,
        OptionalDouble.empty());
  }

  private SdpResult(
      Sense sense,
      Factor factor,
      double value,
      Certificate certificate,
      double gap,
      double gradientNorm,
      Termination termination,
      Effort effort,
      @Nullable Concavity concavity,
      OptionalDouble infeasibility) {
    this.infeasibility = infeasibility;
    this.sense = sense;
    this.factor = factor;
    this.value = value;
    this.certificate = certificate;
    this.gap = gap;
    this.gradientNorm = gradientNorm;
    this.termination = termination;
    this.effort = effort;
    this.concavity = concavity;
  }

  /** Returns this result as the outcome of a run that ended for the given reason and effort. */
  public SdpResult endedBy(Termination termination, Effort effort) {
    return new SdpResult(
        sense,
        factor,
        value,
        certificate,
        gap,
        gradientNorm,
        termination,
        effort,
        concavity,
        infeasibility);
  }

  /**
   * Returns this result as that of a problem with constraints, which its factor misses by so much.
   *
   * @since 1.1.0
   */
  public SdpResult withInfeasibility(double infeasibility) {
    Require.that(infeasibility >= 0, "the infeasibility is " + infeasibility);
    return new SdpResult(
        sense,
        factor,
        value,
        certificate,
        gap,
        gradientNorm,
        termination,
        effort,
        concavity,
        OptionalDouble.of(infeasibility));
  }

  /**
   * Returns ‖violations‖₂ / (1 + ‖b‖₂) of the further constraints, or nothing for a problem with
   * only a fixed diagonal. The value can pass the optimum by as much as this allows; the bound is
   * true whatever it is.
   *
   * @since 1.1.0
   */
  public OptionalDouble infeasibility() {
    return infeasibility;
  }

  /**
   * Returns a multiplier for each further constraint: the rate at which the bound moves with that
   * constraint's right-hand side. When maximizing it is positive at an upper end and negative at a
   * lower one, and when minimizing the reverse. That of vᵀXv = 0 may be huge, since no finite one
   * is optimal.
   *
   * @since 1.1.0
   */
  public double[] multipliers() {
    double[] dual = certificate.dual();
    return infeasibility.isEmpty()
        ? new double[0]
        : Arrays.copyOfRange(dual, factor.rows(), dual.length);
  }

  /** Returns the sense of the problem that was solved. */
  public Sense sense() {
    return sense;
  }

  /** Returns σ, for which X = σσᵀ is feasible, up to {@link #infeasibility}. */
  public Factor factor() {
    return factor;
  }

  /** Returns ⟨A, σσᵀ⟩. */
  public double value() {
    return value;
  }

  /** Returns the certificate's bound. The optimum lies between it and {@link #value}. */
  public double bound() {
    return certificate.bound();
  }

  /** Returns the dual point behind the bound, and how it was checked. */
  public Certificate certificate() {
    return certificate;
  }

  /** Returns the relative distance of value and bound, as {@link SdpProblem#gap} defines it. */
  public double gap() {
    return gap;
  }

  /** Returns the Frobenius norm of the Riemannian gradient, at a unit diagonal. */
  public double gradientNorm() {
    return gradientNorm;
  }

  /** Returns why the solve ended. */
  public Termination termination() {
    return termination;
  }

  /** Returns whether the requested gap was reached. */
  public boolean isCertified() {
    return termination == Termination.CERTIFIED;
  }

  /** Returns the counts and the time. */
  public Effort effort() {
    return effort;
  }

  /** Returns the second-order guarantee, which the solver {@code bcm2} gives. */
  public Optional<Concavity> concavity() {
    return Optional.ofNullable(concavity);
  }

  @Override
  public String toString() {
    return "SdpResult["
        + termination
        + ", value "
        + value
        + ", bound "
        + bound()
        + ", gap "
        + gap
        + ", rank "
        + factor.rank()
        + ", "
        + effort.epochs()
        + " epochs]";
  }
}
