package io.bcm.core.internal.policy;

/**
 * Says when the slack is worth a look. Unfinished ascent keeps the violation in proportion to the
 * residual, so a certificate is due when the residual is small enough. A rank that is too low, or
 * rows that the residual overlooks, would never make it due, so the work and the gains call for
 * looks as well. Residuals, violations and gains are in the units of a shift.
 */
public final class CertificateSchedule {
  /**
   * How boldly certificates are tried.
   *
   * @param aim the share of the wanted shift that the next attempt aims at after a failure
   * @param leastFall the share of its size to which the residual must at least fall until then
   */
  private record Boldness(double aim, double leastFall) {}

  /** A failure costs a few epochs by a factorization or within the factor, else a whole ascent. */
  private static final Boldness CHEAP = new Boldness(0.9, 0.8);

  private static final Boldness DEAR = new Boldness(0.5, 0.6);

  /** The residual need fall no further than to this share, as the violation may fall faster. */
  private static final double MOST_FALL = 0.1;

  /** The kinds of graph, with the violation that is hoped for per unit of residual at first. */
  public enum Graph {
    /** The errors of neighbouring rows cancel. */
    MESH(1.0 / 60),
    WITHOUT_LOCALITY(1.0 / 5),
    /** Lanczos waits for memory, and a failed run costs as much as a quarter of the ascent. */
    LARGE_WITHOUT_LOCALITY(1.0 / 3);

    private final double firstRatio;

    Graph(double firstRatio) {
      this.firstRatio = firstRatio;
    }
  }

  /** The Lanczos steps' worth of ascent after which a first look is cheap in comparison. */
  private static final double FIRST_LOOK_STEPS = 600;

  /** Fewer will do where the rank is in doubt: when it starts low, or has just had to grow. */
  private static final double EARLY_LOOK_STEPS = 200;

  /** A mesh waits longer, as the first rank is seldom too low and a look needs a factorization. */
  private static final double FIRST_LOOK_STEPS_ON_MESH = 3000;

  /** The factor by which the work grows between looks while no certificate is in sight. */
  private static final double LOOK_SPACING = 2;

  /** The same once the gains have dried up beside the last violation. */
  private static final double DRY_LOOK_SPACING = 1.25;

  /** No violation at a likely rank stands out beside gains above this. */
  private static final double FIRST_RUSH = 1e-3;

  /** A certificate is in sight when the forecast is within this factor of the wanted shift. */
  private static final double IN_SIGHT = 3;

  /** A violation that was measured, and whether the gains at that time would have removed it. */
  private record Measurement(double violation, double perResidual, boolean wasTransient) {
    static final Measurement NONE = new Measurement(0, 0, false);
  }

  private final double firstRatio;
  private final double earlyLookWork;
  private final boolean rankIsLow;

  /** The violation per unit of residual by which the next certificate is due. */
  private double ratio;

  private Measurement last = Measurement.NONE;
  private boolean failing;
  private boolean awaitsRetry;
  private double restartedAt;

  /** The work at the last look; before the first, half the work at which that is due. */
  private double lookedAt;

  /** Takes whether the rank is below what problems of this size need. */
  public CertificateSchedule(Graph graph, double lanczosStepWork, boolean rankIsLow) {
    this.rankIsLow = rankIsLow;
    boolean meshLike = graph == Graph.MESH;
    firstRatio = graph.firstRatio;
    ratio = firstRatio;
    double firstLookWork =
        lanczosStepWork * (meshLike ? FIRST_LOOK_STEPS_ON_MESH : FIRST_LOOK_STEPS);
    earlyLookWork = meshLike ? firstLookWork : lanczosStepWork * EARLY_LOOK_STEPS;
    lookedAt = (rankIsLow ? earlyLookWork : firstLookWork) / LOOK_SPACING;
  }

  public boolean isCertificateDue(
      double residual, double wanted, double work, double recentGain, boolean factoring) {
    // The gains are the sharper sign, but Lanczos is slow on a shift that is only just enough.
    double likelyViolation = factoring ? recentGain : RankDiagnosis.leastPersistent(recentGain);
    boolean gainsAreSmall =
        !failing && likelyViolation <= wanted && hasGrown(work, DRY_LOOK_SPACING);
    return ratio * residual <= wanted || gainsAreSmall;
  }

  public boolean isLookDue(double residual, double wanted, double work, double recentGain) {
    if (awaitsRetry
        || (last.wasTransient && last.violation > RankDiagnosis.leastPersistent(recentGain))) {
      return hasGrown(work, DRY_LOOK_SPACING);
    }
    if (!rankIsLow && Double.isFinite(recentGain) && recentGain > FIRST_RUSH) {
      return false;
    }
    boolean inSight = forecast(residual) <= IN_SIGHT * wanted;
    return hasGrown(work, inSight ? LOOK_SPACING * LOOK_SPACING : LOOK_SPACING);
  }

  /** Returns whether the work since the restart has grown by a factor since the last look. */
  private boolean hasGrown(double work, double factor) {
    return work - restartedAt >= factor * (lookedAt - restartedAt);
  }

  /** Returns the violation to expect at a residual. */
  public double forecast(double residual) {
    return Math.max(ratio, last.perResidual) * residual;
  }

  /** Returns the same, but no less than was last measured: it may not follow the residual. */
  public double cautiousForecast(double residual) {
    return Math.max(forecast(residual), last.violation);
  }

  /**
   * Returns the violation that was last measured, unless the gains at that time would have removed
   * it.
   */
  public double lastViolation() {
    return last.wasTransient ? 0 : last.violation;
  }

  /** Takes the violation that a probe found, which is 0 if it was too small to be seen. */
  public void measured(double residual, double work, double violation, double recentGain) {
    boolean isTransient = violation > 0 && violation <= RankDiagnosis.leastPersistent(recentGain);
    last = new Measurement(violation, residual > 0 ? violation / residual : 0, isTransient);
    lookedAt = Math.max(lookedAt, work);
    failing |= violation > 0;
    awaitsRetry = false;
  }

  public void succeeded(double work) {
    last = Measurement.NONE;
    lookedAt = work;
    failing = false;
    awaitsRetry = false;
  }

  /** Postpones the next attempt, given a violation that is known to be there. */
  public void failed(
      double residual, double wanted, double work, double violation, boolean cheaply) {
    lookedAt = Math.max(lookedAt, work);
    failing = true;
    if (residual > 0) {
      Boldness boldness = cheaply ? CHEAP : DEAR;
      double fall = Math.min(boldness.leastFall, boldness.aim * wanted / violation);
      ratio = wanted / (Math.max(MOST_FALL, fall) * residual);
    }
  }

  /**
   * Follows a failure that saw only a part of the violation. That is enough to know if the next
   * attempt is due soon. Otherwise the ascent is crawling, and a look is due instead.
   */
  public void expectRetrySoon() {
    awaitsRetry = true;
  }

  /** Starts again after the point was moved by other means, which may not have helped. */
  public void restart(double work) {
    ratio = firstRatio;
    last = new Measurement(last.violation, 0, false);
    failing = false;
    awaitsRetry = false;
    restartedAt = work;
    lookedAt = work + earlyLookWork / LOOK_SPACING;
  }
}
