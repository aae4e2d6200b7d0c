package io.bcm.problems.internal.pipeline;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.model.Span;
import java.util.function.BooleanSupplier;

/**
 * A solve's best value and its best bound, and what follows from the two. Both are signed for
 * maximizing. A subclass holds the assignments. Safe for use by several threads.
 */
public abstract class Standing {
  /** A relaxation's entries are rounded sums, which moves values by under this share of Σ|A_ij|. */
  private static final double ENTRY_ROUNDING = 1e-13;

  final int sign;
  final Span span;
  final double entryRounding;
  private double provedBound;

  /** The best bound of any kind, and the chance that it is false. */
  private double likelyBound;

  private double failureProbability;

  /**
   * The relaxation's bound as it was given. Users see that too, so the reported bound is never
   * weaker. It settles nothing, since it lacks the margin for the rounding of the entries.
   */
  private double plainBound = Double.POSITIVE_INFINITY;

  private boolean proved;
  private volatile boolean settled;

  Standing(SdpProblem relaxation, Span span) {
    this.span = span;
    sign = relaxation.sense().sign();
    entryRounding = ENTRY_ROUNDING * ((StoredMatrix) relaxation.cost()).absoluteSum;
    provedBound = span.ceiling();
    likelyBound = provedBound;
  }

  /** Returns the best value, or −∞. */
  public abstract double best();

  /** Returns the value of any assignment, feasible or not, from which steps can be counted. */
  abstract double anyValue();

  /**
   * Follows a new best value. It asks only near the ceiling whether every term has its better
   * value.
   */
  final synchronized void improved(BooleanSupplier isPerfect) {
    if (best() >= span.ceiling() - 2 * Math.ulp(span.ceiling()) && isPerfect.getAsBoolean()) {
      declareOptimal(0);
    }
    review();
  }

  /** Takes a proved bound on all values. */
  public synchronized void bound(double value) {
    provedBound = Math.min(provedBound, value);
    likelyBound = Math.min(likelyBound, value);
    review();
  }

  /** Takes the certificate of a relaxation. */
  synchronized void bound(Certificate certificate) {
    double value = withEntryRounding(certificate.bound());
    plainBound = Math.min(plainBound, sign * certificate.bound());
    if (certificate.failureProbability() == 0) {
      bound(value);
    } else if (value < likelyBound) {
      likelyBound = value;
      failureProbability = certificate.failureProbability();
      review();
    }
  }

  private double withEntryRounding(double relaxedBound) {
    return sign * relaxedBound + entryRounding;
  }

  /** Takes a proof that no value passes the best by more than a tolerance. */
  public synchronized void declareOptimal(double tolerance) {
    proved = true;
    bound(best() + tolerance);
  }

  private void review() {
    if (best() > likelyBound && likelyBound < provedBound) {
      Log.warn("an assignment has refuted a randomized bound, which is dropped");
      likelyBound = provedBound;
      plainBound = Double.POSITIVE_INFINITY;
    }
    proved |= leavesNoRoom(provedBound);
    settled = proved || leavesNoRoom(likelyBound);
  }

  /** Without a step, a bound that equals the best value may hide a better one in its rounding. */
  private synchronized boolean leavesNoRoom(double bound) {
    return hasAssignment() && span.step().showsAt(best()) && onStep(bound) <= best();
  }

  private double onStep(double bound) {
    double known = hasAssignment() ? best() : anyValue();
    return span.step().roundDown(bound, known);
  }

  /** Returns whether some bound, perhaps a randomized one, shows the best assignment optimal. */
  public boolean isSettled() {
    return settled;
  }

  /** Returns whether a proof does. */
  public synchronized boolean isProved() {
    return proved;
  }

  /**
   * Returns a test of whether the present proved bound shows the best assignment optimal. Later
   * bounds do not count, since they may come by a clock.
   */
  public synchronized BooleanSupplier provedByPresentBound() {
    double present = provedBound;
    return () -> leavesNoRoom(present);
  }

  synchronized double optimalFailureProbability() {
    return settled && !proved ? failureProbability : 0;
  }

  public synchronized boolean hasAssignment() {
    return best() > Double.NEGATIVE_INFINITY;
  }

  /** Returns the best objective, or NaN. */
  public synchronized double objective() {
    return hasAssignment() ? sign * best() + 0.0 : Double.NaN;
  }

  /** Returns the best bound in the units of the objective. */
  public double objectiveBound() {
    return objectiveBoundWith(sign * Double.POSITIVE_INFINITY);
  }

  /** Returns what that would be with the bound of a relaxation that is still running. */
  synchronized double objectiveBoundWith(double relaxedBound) {
    double bound = onStep(Math.min(likelyBound, withEntryRounding(relaxedBound)));
    // Adding 0 turns −0 into 0.
    return sign * Math.max(best(), Math.min(bound, plainBound)) + 0.0;
  }
}
