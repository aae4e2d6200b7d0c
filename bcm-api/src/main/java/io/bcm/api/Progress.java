package io.bcm.api;

import java.time.Duration;

/** A view of a running solve, valid only during the call that receives it. */
public interface Progress {
  /** Returns the number of epochs done; 0 at the starting point. */
  long epoch();

  /** Returns the evaluations so far, as {@link Effort} counts them. */
  long evaluations();

  /** Returns the time since the solve began. */
  Duration elapsed();

  /** Returns the objective's value at the current point. */
  double value();

  /** Returns a guess at the gap, which certifies nothing; NaN if the problem is not an SDP. */
  double estimatedGap();

  /** Returns the factor's number of columns; 0 if the problem is not an SDP. */
  int rank();

  /** Returns the norm of the Riemannian gradient. This can cost as much as an epoch. */
  double gradientNorm();

  /**
   * Returns a copy of the current point; for an SDP, the factor in row-major order. Early in the
   * solve of a large graph, the lengths of its rows may be off by about 1e-5.
   */
  double[] point();

  /**
   * Returns a copy of the constraints' multipliers so far; see {@link SdpResult#multipliers}.
   *
   * @since 1.1.0
   */
  default double[] multipliers() {
    return new double[0];
  }

  /** Ends the solve here, with {@link Termination#CANCELLED} unless its goal is already met. */
  void stop();
}
