package io.bcm.core.internal.policy;

import java.util.OptionalDouble;

/**
 * Adapts ω to the observed rate. Young's theory of SOR relates the contraction λ of the steps to
 * the Jacobi radius μ by (λ + ω − 1)² = λω²μ², and the best ω is 2/(1 + √(1 − μ²)). The theory
 * holds for a red–black order. In any other a high ω slows the smooth modes, so 2 − ω is kept above
 * about 1/√epochs, which is where the best fixed values lie on random graphs and triangulations.
 */
public final class OverRelaxation {
  /** The first ω: the best fixed one on small graphs, from which larger ones soon rise. */
  private static final double FIRST = 1.75;

  /** Without locality the best ω is near 2 − this/∛n, and at most the next. */
  private static final double FIRST_ROOM = 3;

  private static final double LARGEST_FIRST = 1.94;

  /** Steps die out at the rate ω − 1 at best, which takes a thousand epochs at this ω. */
  private static final double LARGEST = 1.998;

  /** A change of ω sets off a transient that lasts about this many times 1/(2 − ω) epochs. */
  private static final double TRANSIENT = 0.35;

  /** A rate counts as slower than ω − 1 if it is above that to this power; less is noise. */
  private static final double CLEARLY_SLOWER = 0.8;

  /** 2 − ω stays above this many times √(defect/epochs). */
  private static final double LEAST_ROOM = 1.1;

  /** The most that 2 − ω shrinks by in one change. */
  private static final double SHRINK = 0.7;

  /** The order holds the steps back if theory asks for less than this share of that room. */
  private static final double HELD_BACK = 0.56;

  /** Before so many epochs, the rate is that of the first rush. */
  private static final int LEAST_JUDGED_EPOCHS = 25;

  private final boolean fixed;
  private final double redBlackDefect;
  private double omega;
  private double stepAtStart;
  private int observed;
  private long epochs;
  private boolean heldBack;

  public OverRelaxation(
      OptionalDouble fixedOmega, int rows, boolean withoutLocality, double redBlackDefect) {
    this.redBlackDefect = redBlackDefect;
    fixed = fixedOmega.isPresent();
    omega = fixedOmega.orElse(withoutLocality ? firstWithoutLocality(rows) : FIRST);
  }

  /** A large graph without locality is solved in so few epochs that ω has no time to rise. */
  private static double firstWithoutLocality(int rows) {
    return Math.max(FIRST, Math.min(LARGEST_FIRST, 2 - FIRST_ROOM / Math.cbrt(rows)));
  }

  public double omega() {
    return omega;
  }

  /** Returns whether the rate calls for a far higher ω than the order of the rows allows. */
  public boolean isHeldBack() {
    return heldBack;
  }

  /** Forgets the rate after something else moved the point, but keeps ω: the matrix is the same. */
  public void restart() {
    observed = 0;
    epochs /= 2;
    heldBack = false;
  }

  /** Takes the length of an epoch's steps. */
  public void observe(double step) {
    if (fixed) {
      return;
    }
    epochs++;
    // The first third of a window lets the transient pass.
    int settle = 1 + (int) (TRANSIENT / (2 - omega));
    if (++observed == settle) {
      stepAtStart = step;
    } else if (observed >= 3 * settle) {
      adapt(Math.pow(step / stepAtStart, 0.5 / settle));
      observed = 0;
    }
  }

  private void adapt(double rate) {
    // At and above the best ω the rate is ω − 1, and says nothing more.
    if (rate < 1 && rate > Math.pow(omega - 1, CLEARLY_SLOWER)) {
      double jacobi = (rate + omega - 1) / (omega * Math.sqrt(rate));
      double best = 2 / (1 + Math.sqrt(Math.max(0, 1 - jacobi * jacobi)));
      double leastRoom = LEAST_ROOM * Math.sqrt(redBlackDefect / epochs);
      double room = Math.max(SHRINK * (2 - omega), leastRoom);
      heldBack = epochs >= LEAST_JUDGED_EPOCHS && 2 - best < HELD_BACK * leastRoom;

      omega = Math.max(omega, Math.min(LARGEST, Math.min(best, 2 - room)));
    }
  }
}
