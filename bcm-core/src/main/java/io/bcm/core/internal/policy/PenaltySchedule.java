package io.bcm.core.internal.policy;

/** When the method of multipliers ends a round, and with which penalty ρ it begins the next. */
public final class PenaltySchedule {
  /**
   * The first ρ doubles a row's curvature, but is at most this: a few stiff directions cost little.
   */
  private static final double MOST_FIRST = 100;

  /** Beyond this, the penalties' rounding swamps the cost. */
  private static final double MOST = 1e10;

  /**
   * A round ends when the gradient is this share of the change that the update will make to it.
   * With six times as much, the multipliers of linear programs wander.
   */
  private static final double ACCURACY = 0.05;

  /** Or when it has fallen to this share, as it does where no constraint binds. */
  private static final double ENOUGH_FALL = 0.01;

  /** Or after this many steps. */
  private static final int MOST_STEPS = 50;

  /** ρ grows by a factor if a round leaves more than this share of the residual. */
  private static final double SLOW = 0.4;

  private static final double GROWTH = 2;

  /** A ρ that began soft grows by a larger factor while rounds leave this share. */
  private static final double STUCK = 0.8;

  private static final double FAST_GROWTH = 10;

  /**
   * Below this share of the first ρ, rounds get no easier, and the factor drifts away from the
   * constraints.
   */
  private static final double LEAST_SHARE = 0.25;

  private final double usualRho;
  private final double leastRho;
  private double rho;
  private double firstGradient = Double.NaN;
  private double lastResidual = Double.POSITIVE_INFINITY;
  private int steps;

  /** The softness is the curvature of the directions that matter, as a share of a row's. */
  public PenaltySchedule(int rows, int constraints, double softness) {
    usualRho = Math.min(MOST_FIRST, (double) rows / Math.max(1, constraints));
    rho = softness * usualRho;
    leastRho = LEAST_SHARE * rho;
  }

  public double rho() {
    return rho;
  }

  public void beginRound(double gradient) {
    firstGradient = gradient;
    steps = 0;
  }

  /**
   * Counts a step, and returns whether the round is over. The pull is how much an update would
   * change the gradient.
   */
  public boolean endsRound(double gradient, double pull) {
    return ++steps >= MOST_STEPS || isSolved(gradient, pull);
  }

  /** A ρ that had to grow shows a degenerate problem, whose rounds must be solved better. */
  private boolean isSolved(double gradient, double pull) {
    return gradient
        <= Math.max(
            ACCURACY * pull * Math.sqrt(Math.min(1, usualRho / rho)), ENOUGH_FALL * firstGradient);
  }

  /**
   * Chooses the next penalty after a round that left a residual of the constraints. Once they are
   * met, only the multipliers are still wrong, and a high penalty would magnify every error in
   * them.
   */
  public void adapt(double residual, double gradient, double pull, boolean isFeasible) {
    if (steps >= MOST_STEPS && !isSolved(gradient, pull)) {
      rho = Math.max(leastRho, rho / GROWTH);
    } else if (isFeasible) {
      rho = Math.max(Math.min(rho, usualRho), rho / GROWTH);
    } else if (residual > SLOW * lastResidual && gradient <= pull) {
      double fast = residual > STUCK * lastResidual ? Math.min(usualRho, FAST_GROWTH * rho) : 0;
      rho = Math.min(MOST, Math.max(fast, GROWTH * rho));
    }
    lastResidual = residual;
  }
}
