package io.bcm.core.internal.policy;

/**
 * The rate at which an ascent now gains, times its work so far. The violation is 2 to 40 times
 * that, whether the gains fall by a power of the work or exponentially.
 */
public final class PresentGain {
  /** The rate is a running mean over this share of the work. */
  private static final double WINDOW = 1.0 / 30;

  private double gain;
  private boolean known;
  private double lastValue;
  private double lastWork = Double.NaN;

  public void read(double work, double value) {
    double spent = work - lastWork;
    if (spent > 0) {
      known = true;
      gain += Math.min(1, spent / (WINDOW * work)) * ((value - lastValue) * work / spent - gain);
    }
    lastValue = value;
    lastWork = work;
  }

  public boolean isKnown() {
    return known;
  }

  public double gain() {
    return gain;
  }
}
