package io.bcm.core.internal.policy;

/** Decides when a certificate is worth trying, from residuals relative to the gap. */
public final class CertificateSchedule {
  /**
   * The residuals at the first attempt. A failed Cholesky costs little, a failed Lanczos run much.
   */
  public static final double FIRST_LOOK_ON_MESH = 60;

  private static final double FIRST_LOOK = 5;
  private static final int LONG_RUN = 1000;

  private final double firstLook;
  private double nextLook;
  private long lookedAt;

  public CertificateSchedule(boolean meshLike) {
    firstLook = meshLike ? FIRST_LOOK_ON_MESH : FIRST_LOOK;
    nextLook = firstLook;
  }

  public double nextLook() {
    return nextLook;
  }

  /** A residual can hide light rows or overstate heavy ones, so a long run is looked at anyway. */
  public boolean isOverdue(long epoch) {
    return epoch > 4 * Math.max(lookedAt, LONG_RUN);
  }

  public void lookedAt(long epoch) {
    lookedAt = epoch;
  }

  public void restart() {
    nextLook = firstLook;
  }

  public void postpone(FailureDiagnosis failure) {
    nextLook =
        failure.residual()
            * (failure.violation() > FailureDiagnosis.GROWTH_RATIO * failure.residual()
                ? 0.03
                : Math.max(0.1, Math.min(0.6, 0.5 / failure.violation())));
  }
}
