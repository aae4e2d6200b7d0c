package io.bcm.core.internal.run;

import io.bcm.api.Termination;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The solve of one piece: an ascent, and after each epoch the choice of what to do next. */
final class PieceSolve {
  private final PieceParts parts;
  private final Iterate iterate;
  private final PieceBound bound;
  private final Remedies remedies;
  private final Assessor assessor;
  private final StallCheck stallCheck;
  private @Nullable AscentMethod method;
  private @Nullable Termination ending;
  private double @Nullable [] ownMultipliers;

  PieceSolve(PieceParts parts, SolverRecipe recipe, boolean warm) {
    this.parts = parts;
    iterate = parts.iterate();
    bound = parts.bound();
    remedies = new Remedies(parts, recipe.leavesSaddles());
    assessor = new Assessor(parts, warm);
    stallCheck = new StallCheck(iterate);
    method = recipe.newAscent(parts);
  }

  PieceParts parts() {
    return parts;
  }

  /** Returns why this piece can get no further, if it cannot. */
  @Nullable Termination ending() {
    return ending;
  }

  void ascend() {
    method().epoch();
    assessor.moved();
  }

  /** Works towards the goal, which depends on the value of the whole problem. */
  void review(Goal goal, double wholeValue) {
    boolean stalled = stallCheck.confirmsStall(method());
    double wanted = goal.nextShift(wholeValue, bound.excess());
    Assessment found = assessor.assess(method(), wanted, stalled);
    while (found instanceof Assessment.Certified && bound.excess() > goal.finalShift(wholeValue)) {
      wanted = goal.nextShift(wholeValue, bound.excess());
      found = assessor.assessNextRung(method(), wanted, stalled, remedies.mayNeedColumns());
    }
    if (parts.mustStop().getAsBoolean()) {
      return;
    } else if (found instanceof Assessment.Unprovable) {
      ending = Termination.MEMORY_LIMIT;
    } else if (found instanceof Assessment.UnderWay underWay) {
      goOnOrChangeMethod(underWay, stalled);
    } else if (found instanceof Assessment.Blocked blocked) {
      if (remedies.growRank(blocked, wanted) || remedies.escape(blocked)) {
        bound.setAside(blocked.slack().multipliers());
        method().restart();
        startAfresh();
      } else if (remedies.isRankLimited(blocked)) {
        ending = Termination.RANK_LIMIT;
      } else {
        goOnOrChangeMethod(blocked.otherwise(), stalled);
      }
    }
  }

  /** Works towards a goal that is no gap, and is so many times nearer than the residual. */
  void reviewWithoutCertificate(double shortfall) {
    ending = method().finished();
    if (ending == null) {
      boolean stalled = stallCheck.confirmsStall(method());
      goOnOrChangeMethod(new Assessment.UnderWay(method().residual(), shortfall), stalled);
    }
  }

  private void goOnOrChangeMethod(Assessment.UnderWay underWay, boolean stalled) {
    if (stalled
        ? method().fallBack()
        : method().reconsider(underWay.distance(), underWay.shortfall())) {
      startAfresh();
    } else if (stalled) {
      ending = Termination.STALLED;
    }
  }

  private void startAfresh() {
    assessor.restart();
    stallCheck.restart();
  }

  double residual() {
    return method().residual();
  }

  /**
   * Returns the shift that a last bound of so many steps would likely show now, and at most the one
   * reached.
   */
  double estimatedShift(int steps) {
    return Math.min(bound.excess(), assessor.estimatedShift() + bound.looseness(steps));
  }

  /** Keeps the multipliers from which a stop now would get its bound, if there is room. */
  void setAsideMultipliers() {
    double bytes = (double) Double.BYTES * iterate.piece().rows * iterate.piece().blockSize;
    if (parts.memory().spareBytes() >= PieceBound.MOST_SET_ASIDE * bytes) {
      bound.setAside(method().ownMultipliers().orElseGet(iterate::peekAtMultipliers));
    }
  }

  /** Lets go of the method and its memory. */
  void release() {
    ownMultipliers = method().ownMultipliers().orElse(null);
    method = null;
  }

  /** Tries for a shift once more, unless the piece gave up, and then for any better bound. */
  void finishBound(double wanted, int steps, BooleanSupplier late) {
    double[] multipliers = ownMultipliers != null ? ownMultipliers : iterate.evaluate();
    if (ending == null && bound.excess() > wanted && !parts.mustStop().getAsBoolean()) {
      bound.attempt(bound.certifier().slackOf(multipliers), wanted, false, parts.mustStop());
    }
    if (bound.excess() > wanted) {
      bound.tighten(multipliers, steps, late);
    }
  }

  private AscentMethod method() {
    return Objects.requireNonNull(method, "the solve is over");
  }
}
