package io.bcm.core.internal.run;

import io.bcm.core.internal.policy.RankDiagnosis;
import io.bcm.core.internal.rank.RankGrowth;
import io.bcm.core.internal.secondorder.SaddleEscape;
import io.bcm.core.internal.state.Iterate;
import java.util.Optional;

/** What can be done about a violation that the ascent does not remove. */
final class Remedies {
  /**
   * The oracle is asked at most this often; a rank that is too low has saddle points without end.
   */
  private static final int MOST_ESCAPES = 50;

  /** The oracle's steps: a few, plus this many times 1/√violation, but no more than the most. */
  private static final double STEPS_PER_ROOT = 3;

  private static final int LEAST_ORACLE_STEPS = 30;
  private static final int MOST_ORACLE_STEPS = 300;

  /** A curvature below this share of ‖C‖₁ is rounding. */
  private static final double LEAST_CURVATURE = 1e-12;

  private final PieceParts parts;
  private final Iterate iterate;
  private final boolean leavesSaddles;
  private final RankGrowth growth;
  private boolean outOfRoom;
  private int escapes;

  Remedies(PieceParts parts, boolean leavesSaddles) {
    this.parts = parts;
    this.leavesSaddles = leavesSaddles;
    iterate = parts.iterate();
    growth = new RankGrowth(iterate, parts.ranks(), parts.mustStop());
  }

  /** Moves the factor along the slack's violated directions, and returns whether it did. */
  boolean growRank(Assessment.Blocked blocked, double wanted) {
    if (parts.options().rank().isPresent()) {
      return false;
    }

    RankGrowth.Outcome outcome = growth.remedy(blocked.slack(), wanted, blocked.finding());
    outOfRoom = outcome == RankGrowth.Outcome.NO_ROOM;
    return outcome == RankGrowth.Outcome.MOVED;
  }

  /** Leaves a saddle point by the oracle's direction, and returns whether it did. */
  boolean escape(Assessment.Blocked blocked) {
    boolean fits = parts.memory().spareBytes() >= SaddleEscape.COPIES * iterate.factorBytes();
    if (!leavesSaddles
        || !blocked.finding().isAtLeast(RankDiagnosis.Finding.STUCK)
        || escapes >= MOST_ESCAPES
        || !fits) {
      return false;
    }

    SaddleEscape escape = parts.escape();
    double steps = LEAST_ORACLE_STEPS + STEPS_PER_ROOT / Math.sqrt(blocked.slack().violation());
    Optional<SaddleEscape.Direction> direction =
        escape.search((long) Math.min(MOST_ORACLE_STEPS, steps));
    if (direction.isEmpty() || direction.get().curvature <= LEAST_CURVATURE * escape.oneNorm) {
      return false;
    }
    escapes++;
    return direction.get().stepSearching() > iterate.negligibleGain();
  }

  /** Returns whether the rank could grow, and the factor shows no sign that it need not. */
  boolean mayNeedColumns() {
    return parts.options().rank().isEmpty()
        && iterate.rank() < parts.ranks().sufficient()
        && growth.usesEveryColumn();
  }

  /** Returns whether more columns might help, but are not to be had. */
  boolean isRankLimited(Assessment.Blocked blocked) {
    // Whoever fixed a low rank wants the best value at it, and not just the finding.
    boolean limited =
        outOfRoom
            ? blocked.finding().isAtLeast(RankDiagnosis.Finding.STUCK)
            : parts.options().rank().isPresent()
                && blocked.finding() == RankDiagnosis.Finding.HOPELESS;
    return limited && iterate.rank() < parts.ranks().sufficient();
  }
}
