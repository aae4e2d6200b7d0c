package io.bcm.problems.internal.pipeline;

import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Ranking;
import java.util.List;
import java.util.Optional;

/**
 * The one owner of a binary solve's best assignments. Every stage offers to it. Values and bounds
 * are {@linkplain BinaryModel signed}, and come from the user's own numbers. Safe for use by
 * several threads.
 */
public final class Incumbent extends Standing {
  private final BinaryModel model;
  private final Ranking ranking;

  /** The spins that break the fewest hard clauses, for when those contradict each other. */
  private final Ranking nearest = new Ranking(1);

  private int fewestViolations = Integer.MAX_VALUE;
  private boolean shownInfeasible;

  public Incumbent(BinaryModel model, int solutions) {
    super(model.relaxation, model.span);
    this.model = model;
    ranking = new Ranking(solutions);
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
      improved(() -> model.terms.isPerfect(model.assignmentOf(spins), model.sign));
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

  /** Takes a proof that no assignment keeps the constraints and the hard clauses. */
  public synchronized void declareInfeasible() {
    shownInfeasible = true;
    nearest.clear();
  }

  synchronized boolean isShownInfeasible() {
    return shownInfeasible;
  }

  @Override
  double anyValue() {
    return model.valueOf(new boolean[model.variables]);
  }

  @Override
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
}
