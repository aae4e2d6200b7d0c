package io.bcm.core.internal;

import io.bcm.api.Termination;
import io.bcm.manifold.internal.Kernels;
import io.bcm.manifold.internal.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a certificate is worth trying, and what a failed one means: that the ascent must go
 * on, or that it is near a saddle point, which a higher rank or the oracle must leave.
 *
 * <p>Residuals and violations are compared as multiples of the amount that would just meet the gap.
 * Unfinished ascent leaves a violation in proportion to the residual; one of a saddle point stays.
 */
final class Referee {
  /**
   * The residuals at the first attempt. A failed Cholesky costs little, a failed Lanczos run much.
   */
  private static final double FIRST_LOOK_ON_MESH = 60;

  private static final double FIRST_LOOK = 5;

  /**
   * A violation this many times the residual calls for a higher rank, the oracle, and giving up.
   */
  private static final double GROWTH_RATIO = 8;

  private static final double GROWTH_RATIO_OVERSHOOTING = 0.6;
  private static final double MARGINAL_RATIO = 3;
  private static final double ESCAPE_RATIO = 100;
  private static final double FINAL_RATIO = 1e4;

  /** Steps this short are rounding. */
  private static final double STILL = 1e-14;

  private static final int MAX_ESCAPES = 50;
  private static final int LONG_RUN = 1000;

  private final SdpRun run;
  private final Iterate iterate;
  private final Model model;
  private final Bounds bounds;
  private final double firstLook;
  private StallWatch watch = new StallWatch();
  private double nextLook;
  private int escapes;
  private long lookedAt;

  Referee(SdpRun run) {
    this.run = run;
    iterate = run.iterate;
    model = iterate.model;
    bounds = run.bounds;
    firstLook = model.meshLike ? FIRST_LOOK_ON_MESH : FIRST_LOOK;
    nextLook = firstLook;
  }

  /** Returns whether the ascent has ceased to move. Call it once an epoch. */
  boolean isStalled(double residual) {
    return watch.isStalled(residual, iterate.value) || residual <= STILL;
  }

  /** Divides a residual by the share of the value that the bound may add. */
  private double relative(double residual) {
    return residual * Math.max(iterate.value / model.totalWeight, 1e-6) / bounds.wantedShift();
  }

  double estimatedGap(double residual) {
    double estimate = run.options.gap() * relative(residual) / nextLook;
    return estimate > 0 && residual <= 0.1 ? Math.min(bounds.gap(), estimate) : bounds.gap();
  }

  boolean isDue(double residual) {
    // A residual can hide light rows or overstate heavy ones, so a long run is looked at
    // regardless.
    return (residual <= 0.1 && relative(residual) <= nextLook)
        || run.epoch() > 4 * Math.max(lookedAt, LONG_RUN);
  }

  /** Tries the certificate on a warm start that may already be good enough, and changes nothing. */
  void judgeStart() {
    double fields = Math.sqrt(Kernels.plain().dot(iterate.multipliers, iterate.multipliers));
    if (relative(iterate.gradientNorm() * Math.abs(model.scale) / (2 * fields))
        <= FIRST_LOOK_ON_MESH) {
      bounds.attempt(run::mustStop);
      bounds.certifier().forget();
    }
  }

  /** Tries the certificate and acts on the outcome. Returns why the solve is over, if it is. */
  @Nullable Termination judge(Ascent ascent, boolean stalled) {
    iterate.evaluate();
    lookedAt = run.epoch();
    double wanted = bounds.wantedShift();
    double violation = bounds.attempt(run::mustStop) / wanted;
    if (bounds.isCertified()) {
      return Termination.CERTIFIED;
    }
    double residual = stalled ? 0 : relative(ascent.residual());
    double growthRatio = ascent.overshoots() ? GROWTH_RATIO_OVERSHOOTING : GROWTH_RATIO;
    if (violation > 0 && growthRatio * residual < 10 * violation) {
      // An attempt ends at the first sign of failure, so it understates the violation.
      boolean sure = violation > growthRatio * residual;
      violation =
          probe(sure ? 100 + 10 / Math.sqrt(Math.max(1e-9, wanted)) : 100 + run.epoch() / 4.0);
    }
    boolean violated = violation > 0.5 && violation * wanted > 1e-13;
    boolean moved =
        violated
            && ((violation > Math.max(growthRatio, violation < 2 ? MARGINAL_RATIO : 0) * residual
                    && grow(violation))
                || (violation > ESCAPE_RATIO * residual && escape(violation * wanted)));
    bounds.certifier().forget();
    if (moved) {
      ascent.restart();
      watch = new StallWatch();
      nextLook = firstLook;
    } else if (run.mustStop()) {
      return null;
    } else if (stalled
        || (violated && violation > FINAL_RATIO * residual && !Ranks.isSufficient(iterate))) {
      return violated && !Ranks.isSufficient(iterate)
          ? Termination.RANK_LIMIT
          : Termination.STALLED;
    } else {
      nextLook =
          residual
              * (violation > GROWTH_RATIO * residual
                  ? 0.03
                  : Math.max(0.1, Math.min(0.6, 0.5 / violation)));
    }
    return null;
  }

  private double probe(double steps) {
    return bounds.certifier().probe(iterate.multipliers, (int) steps, run::mustStop)
        / bounds.wantedShift();
  }

  /** Adds eight columns, and as many again while the rank is high and the violation large. */
  private boolean grow(double violation) {
    int before = iterate.geometry.rank;
    int wanted = before + Math.max(1, violation > 3 ? before / 4 : 0);
    while (run.options.rank().isEmpty()
        && iterate.geometry.rank < wanted
        && Ranks.canGrow(iterate, run.method.copies())) {
      if (iterate.geometry.rank > before) {
        probe(200);
      }
      Optional<double[]> directions = bounds.certifier().violatedDirections(run::mustStop);
      if (directions.isEmpty() || !Ranks.grow(iterate, directions.get())) {
        break;
      }
    }
    return iterate.geometry.rank > before;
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
    return direction.get().stepSearching() > 1e-14 * model.totalWeight;
  }
}
