package io.bcm.core.internal.policy;

import java.util.Arrays;

/**
 * The gaps that a solve certifies on its way to a tight one. Until it has passed a rung, a solve
 * does just what one that asked for that rung does, so a tighter gap cannot give a worse bound.
 * Each rung also shows early whether the rank is high enough.
 */
public final class GapLadder {
  /** The default gap and the powers of ten below it, down to where rounding ends a solve. */
  private static final double[] RUNGS = {1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12};

  private GapLadder() {}

  /** Returns the gaps in order, ending with the one that was asked for. */
  public static double[] downTo(double gap) {
    int above = 0;
    while (above < RUNGS.length && RUNGS[above] > gap) {
      above++;
    }
    double[] gaps = Arrays.copyOf(RUNGS, above + 1);
    gaps[above] = gap;
    return gaps;
  }
}
