package io.bcm.core.internal.policy;

/**
 * The penalties β of the splitting method, one for each row, in the units of a shift. A low β moves
 * the factor fast and a high one the multipliers, so the common β follows whichever has the larger
 * share of the gap. A row whose multiplier is still changing by as much as β gets a higher one.
 */
public final class Penalties {
  /** The first β, as a multiple of the residual, which is about the error of a multiplier. */
  private static final double FIRST_PER_RESIDUAL = 10;

  /** The residual understates the violation by about this factor. */
  private static final double VIOLATION_PER_RESIDUAL = 5;

  /**
   * The iteration diverges if β is within this factor of the violation, and is safe at the next.
   */
  private static final double UNSTABLE = 1.5;

  private static final double STABLE = 3;

  /** The most that a penalty falls by in one epoch, and the common one rises by. */
  private static final double MOST_CHANGE = 4;

  /** A row's penalty is at least this many times the last change of its multiplier. */
  private static final double PER_CHANGE = 5;

  /** Below this, the rounding of a factorization outweighs β. */
  private static final double LEAST = 1e-12;

  private final double[] floors;
  private double common;

  public Penalties(int rows, double residual) {
    floors = new double[rows];
    common = Math.max(LEAST, FIRST_PER_RESIDUAL * residual);
  }

  /** Returns the penalty that most rows have, and none is below. */
  public double common() {
    return common;
  }

  public double[] ofRows() {
    double[] penalties = new double[floors.length];
    for (int row = 0; row < floors.length; row++) {
      penalties[row] = Math.max(common, floors[row]);
    }
    return penalties;
  }

  /**
   * Adapts to an epoch.
   *
   * @param surplus how far the new multipliers' trace is from the factor's value
   * @param violation that of the multipliers before these, as no factor of these exists yet
   * @param changes how far each row's multiplier moved
   */
  public void adapt(double surplus, double residual, double violation, double[] changes) {
    double ofMultipliers = Math.max(LEAST, Math.max(violation, VIOLATION_PER_RESIDUAL * residual));
    double change = Math.sqrt(Math.abs(surplus) / ofMultipliers);
    common *= Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
    common = Math.max(common, UNSTABLE * ofMultipliers);
    for (int row = 0; row < floors.length; row++) {
      floors[row] = Math.max(floors[row] / MOST_CHANGE, PER_CHANGE * changes[row]);
    }
  }

  /** Raises the penalties if they are too near a violation, and returns whether they were. */
  public boolean raiseIfUnstable(double violation) {
    boolean unstable = common < UNSTABLE * violation;
    common = unstable ? STABLE * violation : common;
    return unstable;
  }
}
