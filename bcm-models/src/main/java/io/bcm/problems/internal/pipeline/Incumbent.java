package io.bcm.problems.internal.pipeline;

import io.bcm.api.Certificate;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Ranking;
import java.util.List;
import java.util.Optional;

/**
 * The one owner of a solve's best assignments and its best bound. Every stage offers to it. Values
 * and bounds are {@linkplain BinaryModel signed}, and come from the user's own numbers. Safe for
 * use by several threads.
 */
public final class Incumbent {
  /** A relaxation's entries are rounded sums, which moves values by under this share of Σ|A_ij|. */
  private static final double ENTRY_ROUNDING = 1e-13;

  private final BinaryModel model;
  private final Ranking ranking;

  /** The spins that break the fewest hard clauses, for when those contradict each other. */
  private final Ranking nearest = new Ranking(1);

  private int fewestViolations = Integer.MAX_VALUE;

  private double provedBound;

  /** The best bound of any kind, and the chance that it is false. */
  private double likelyBound;

  private double failureProbability;

  /**
   * The relaxation's bound as it was given. Users see both, so no reported bound is weaker. It
   * settles nothing, since it lacks the margin for the rounding of the entries.
   */
  private double plainBound = Double.POSITIVE_INFINITY;

  private boolean proved;
  private volatile boolean settled;

  public Incumbent(BinaryModel model, int solutions) {
    this.model = model;
    ranking = new Ranking(solutions);
    provedBound = model.span.ceiling();
    likelyBound = provedBound;
  }

  /** Takes spins, which need not be good or feasible. */
  public void offer(boolean[] spins) {
    boolean[] assignment = model.assignmentOf(spins);
    if (LinearRow.allHold(model.constraints, assignment)) {
      keep(spins, model.valueOf(assignment), model.hardClauses.violations(assignment));
    }
  }

  private synchronized void keep(boolean[] spins, double value, int violations) {
    if (violations > 0) {
      keepIfNearest(spins, value, violations);
    } else if (ranking.offer(spins, value)) {
      double ceiling = model.span.ceiling();
      if (value >= ceiling - 2 * Math.ulp(ceiling)
          && model.terms.isPerfect(model.assignmentOf(spins), model.sign)) {
        declareOptimal(0);
      }
      review();
    }
  }

  private void keepIfNearest(boolean[] spins, double value, int violations) {
    if (violations < fewestViolations) {
      fewestViolations = violations;
      nearest.clear();
    }
    if (violations == fewestViolations) {
      nearest.offer(spins, value);
    }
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
    plainBound = Math.min(plainBound, model.sign * certificate.bound());
    if (certificate.failureProbability() == 0) {
      bound(value);
    } else if (value < likelyBound) {
      likelyBound = value;
      failureProbability = certificate.failureProbability();
      review();
    }
  }

  private double withEntryRounding(double relaxedBound) {
    return model.sign * relaxedBound + ENTRY_ROUNDING * model.cost.absoluteSum;
  }

  /** Takes a proof that no value passes the best by more than a tolerance. */
  public synchronized void declareOptimal(double tolerance) {
    proved = true;
    bound(best() + tolerance);
  }

  private void review() {
    proved |= leavesNoRoom(provedBound);
    settled = proved || leavesNoRoom(likelyBound);
  }

  /** Without a step, a bound that equals the best value may hide a better one in its rounding. */
  private boolean leavesNoRoom(double bound) {
    return hasAssignment() && model.span.step().showsAt(best()) && onStep(bound) <= best();
  }

  private double onStep(double bound) {
    double known = hasAssignment() ? best() : model.valueOf(new boolean[model.variables]);
    return model.span.step().roundDown(bound, known);
  }

  /** Returns whether some bound, perhaps a randomized one, shows the best assignment optimal. */
  public boolean isSettled() {
    return settled;
  }

  /** Returns whether a proof does. */
  public synchronized boolean isProved() {
    return proved;
  }

  synchronized double optimalFailureProbability() {
    return settled && !proved ? failureProbability : 0;
  }

  public synchronized boolean hasAssignment() {
    return best() > Double.NEGATIVE_INFINITY;
  }

  /** Returns the best value, or −∞. */
  public synchronized double best() {
    return ranking.best();
  }

  /** Returns the value that an offer must pass, which is −∞ while assignments are lacking. */
  public synchronized double toBeat() {
    return ranking.toBeat();
  }

  /** Returns the best feasible spins, if there are any. */
  public synchronized Optional<boolean[]> bestSpins() {
    return ranking.first();
  }

  /** Returns the feasible spins, the best first. */
  public synchronized List<boolean[]> spins() {
    return ranking.toList();
  }

  /** Returns those, or else the spins that break the fewest hard clauses. */
  synchronized List<boolean[]> answers() {
    return hasAssignment() ? spins() : nearest.toList();
  }

  /** Returns the best objective, or NaN. */
  public synchronized double objective() {
    return hasAssignment() ? model.sign * best() + 0.0 : Double.NaN;
  }

  /** Returns the best bound in the units of the objective. */
  public double objectiveBound() {
    return objectiveBoundWith(model.sign * Double.POSITIVE_INFINITY);
  }

  /** Returns what that would be with the bound of a relaxation that is still running. */
  synchronized double objectiveBoundWith(double relaxedBound) {
    double bound = onStep(Math.min(likelyBound, withEntryRounding(relaxedBound)));
    // Adding 0 turns −0 into 0.
    return model.sign * Math.max(best(), Math.min(bound, plainBound)) + 0.0;
  }
}
