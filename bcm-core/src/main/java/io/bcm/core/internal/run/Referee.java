package io.bcm.core.internal.run;

import io.bcm.api.Termination;
import io.bcm.core.internal.policy.CertificateSchedule;
import io.bcm.core.internal.policy.FailureDiagnosis;
import io.bcm.core.internal.policy.StallWatch;
import io.bcm.core.internal.secondorder.SaddleEscape;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tries the certificate when it is due, and acts on the diagnosis of a failure. */
final class Referee {
  /** Steps this short are rounding. */
  private static final double STILL = 1e-14;

  private static final int MAX_ESCAPES = 50;

  private final SdpSolve run;
  private final Iterate iterate;
  private final Piece piece;
  private final BestBound bounds;
  private final CertificateSchedule schedule;
  private StallWatch watch = new StallWatch();

  private int escapes;

  Referee(SdpSolve run) {
    this.run = run;
    iterate = run.iterate;
    piece = iterate.piece();
    bounds = run.bounds;
    schedule = new CertificateSchedule(piece.meshLike);
  }

  /** Returns whether the ascent has ceased to move. Call it once an epoch. */
  boolean isStalled(double residual) {
    return watch.isStalled(residual, iterate.value()) || residual <= STILL;
  }

  /** Divides a residual by the share of the value that the bound may add. */
  private double relative(double residual) {
    return residual * Math.max(iterate.value() / piece.totalWeight, 1e-6) / bounds.wantedShift();
  }

  double estimatedGap(double residual) {
    double estimate = run.options.gap() * relative(residual) / schedule.nextLook();
    return estimate > 0 && residual <= 0.1 ? Math.min(bounds.gap(), estimate) : bounds.gap();
  }

  boolean isDue(double residual) {
    return (residual <= 0.1 && relative(residual) <= schedule.nextLook())
        || schedule.isOverdue(run.epoch());
  }

  /** Tries the certificate on a warm start that may already be good enough. */
  void judgeStart() {
    double[] multipliers = iterate.evaluate();
    double fields = Math.sqrt(Kernels.plain().dot(multipliers, multipliers));
    if (relative(iterate.gradientNorm() / (2 * fields)) <= CertificateSchedule.FIRST_LOOK_ON_MESH) {
      bounds.attempt(multipliers, bounds.certifier().slackOf(multipliers), run::mustStop);
    }
  }

  /** Tries the certificate and acts on the outcome. Returns why the solve is over, if it is. */
  @Nullable Termination judge(AscentMethod ascent, boolean stalled) {
    double[] multipliers = iterate.evaluate();
    Certifier.Slack slack = bounds.certifier().slackOf(multipliers);
    schedule.lookedAt(run.epoch());
    double wanted = bounds.wantedShift();
    double violation = bounds.attempt(multipliers, slack, run::mustStop) / wanted;
    if (bounds.isCertified()) {
      return Termination.CERTIFIED;
    }
    double residual = stalled ? 0 : relative(ascent.residual());
    FailureDiagnosis failure = new FailureDiagnosis(violation, residual, ascent.overshoots());
    if (failure.needsProbe()) {
      double steps =
          100 + (failure.isSure() ? 10 / Math.sqrt(Math.max(1e-9, wanted)) : run.epoch() / 4.0);
      violation = slack.probe((int) steps, run::mustStop) / wanted;
      failure = new FailureDiagnosis(violation, residual, ascent.overshoots());
    }
    boolean violated = violation > 0.5 && violation * wanted > 1e-13;
    if (violated
        && ((failure.callsForGrowth() && grow(slack, violation))
            || (failure.callsForEscape() && escape(violation * wanted)))) {
      ascent.restart();
      watch = new StallWatch();
      schedule.restart();
    } else if (!run.mustStop()) {
      boolean rankTooLow = violated && !Ranks.isSufficient(iterate);
      if (stalled || (rankTooLow && failure.isFinal())) {
        return rankTooLow ? Termination.RANK_LIMIT : Termination.STALLED;
      }
      schedule.postpone(failure);
    }
    return null;
  }

  /** Adds eight columns, and as many again while the rank is high and the violation large. */
  private boolean grow(Certifier.Slack slack, double violation) {
    int before = iterate.rank();
    int wanted = before + Math.max(1, violation > 3 ? before / 4 : 0);
    while (run.options.rank().isEmpty()
        && iterate.rank() < wanted
        && Ranks.canGrow(iterate, run.method.copies())) {
      if (iterate.rank() > before) {
        slack = bounds.certifier().slackOf(iterate.evaluate());
        slack.probe(200, run::mustStop);
      }
      Optional<double[]> directions = slack.violatedDirections(run::mustStop);
      if (directions.isEmpty() || !Ranks.grow(iterate, directions.get())) {
        break;
      }
    }
    return iterate.rank() > before;
  }

  private boolean escape(double shift) {
    if (!run.method.leavesSaddles() || escapes >= MAX_ESCAPES) {
      return false;
    }
    Optional<SaddleEscape.Direction> direction =
        run.escape.search((long) Math.min(300, 30 + 3 / Math.sqrt(shift)));
    if (direction.isEmpty() || direction.get().curvature <= 1e-12 * run.escape.oneNorm) {
      return false;
    }
    escapes++;
    return direction.get().stepSearching() > 1e-14 * piece.totalWeight;
  }
}
