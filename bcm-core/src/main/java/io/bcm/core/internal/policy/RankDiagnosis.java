package io.bcm.core.internal.policy;

/**
 * Tells a violation that the ascent will remove from one that it cannot, and says what then helps.
 *
 * <p>An ascent that is closing the gap gains, in the later half of its work, about as much as the
 * gap that is left: from 0.15 to several times the violation, on meshes, random graphs, dense
 * matrices and penalties alike. Near a saddle point, or at too low a rank, the gains dry up and the
 * violation stays. Gains are per unit of weight, like violations.
 */
public final class RankDiagnosis {
  /** The gains, as shares of the violation, below which it is persistent, and stuck. */
  private static final double PERSISTENT_GAIN = 0.15;

  private static final double STUCK_GAIN = 1e-3;

  /**
   * Gains below this share of the wanted shift no longer matter to the value that was asked for.
   */
  private static final double NEGLIGIBLE_GAIN = 0.01;

  /** The share of a direction's squared length in the factor's span, above which it is in use. */
  private static final double IN_USE = 0.5;

  /** A new column can do no more than an axis whose use is below this share of the violation. */
  private static final double AS_GOOD_AS_NEW = 1e-3;

  /** A violation of this share of the wanted shift can already keep that from being shown. */
  public static final double BLOCKING_SHARE = 0.5;

  /** How a violation stands, from best to worst. */
  public enum Finding {
    /** The ascent is removing it. */
    TRANSIENT,
    /** The ascent gains too little to remove it. */
    PERSISTENT,
    /** The ascent has all but stopped beside it, so that even the oracle is worth its cost. */
    STUCK,
    /** No further ascent will make a difference. */
    HOPELESS;

    public boolean isAtLeast(Finding other) {
      return compareTo(other) >= 0;
    }
  }

  /** What the most violated direction calls for. */
  public enum Remedy {
    /** The factor already leans that way, or has room to, and the ascent will follow. */
    ASCEND,
    /** The rows that it moves leave an axis unused, so the present rank can take it. */
    USE_SPARE_AXIS,
    GROW
  }

  private RankDiagnosis() {}

  /** Returns the least violation that would persist beside a gain. */
  public static double leastPersistent(double recentGain) {
    return recentGain / PERSISTENT_GAIN;
  }

  public static Finding of(double violation, double recentGain, double wanted) {
    // A gain is not seen below the value's rounding.
    double gain = Math.max(0, recentGain) + Math.ulp(1.0);
    if (gain < STUCK_GAIN * violation) {
      return gain < NEGLIGIBLE_GAIN * wanted ? Finding.HOPELESS : Finding.STUCK;
    }
    return violation > leastPersistent(gain) ? Finding.PERSISTENT : Finding.TRANSIENT;
  }

  /**
   * Judges a method that measures the violation every epoch, and usually more than halves it. The
   * gains of such a method come in a rush, and would hide a violation for long afterwards.
   */
  public static Finding ofMeasured(
      double violation, double twoEpochsAgo, double recentGain, double wanted) {
    Finding byGain = of(violation, recentGain, wanted);
    boolean stays = twoEpochsAgo > 0 && violation > twoEpochsAgo / 2;
    return byGain == Finding.TRANSIENT && stays ? Finding.PERSISTENT : byGain;
  }

  /**
   * Chooses a remedy. Columns that were added in vain stay unused, and so rule out further growth.
   *
   * @param shareInSpan the share of the direction's squared length in the factor's span
   * @param leastUse the mean square, along their least used axis, of the rows that the direction
   *     moves. Moving along that axis loses about this much, and gains the violation.
   * @param spareAxisFailed whether the value is no higher than before a spare axis was last used
   */
  public static Remedy remedy(
      Finding finding,
      double violation,
      double shareInSpan,
      double leastUse,
      boolean spareAxisFailed) {
    boolean spare = leastUse < violation;
    if (!finding.isAtLeast(Finding.STUCK)) {
      return spare || shareInSpan > IN_USE ? Remedy.ASCEND : Remedy.GROW;
    } else if (spare && !spareAxisFailed) {
      return Remedy.USE_SPARE_AXIS;
    }
    return leastUse < AS_GOOD_AS_NEW * violation ? Remedy.ASCEND : Remedy.GROW;
  }
}
