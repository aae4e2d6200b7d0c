package io.bcm.api;

/** Why a solve ended. The bound of a result is true in every case. */
public enum Termination {
  /** The requested gap was reached, and with constraints the requested feasibility. */
  CERTIFIED,
  /** The gradient's norm fell to the requested tolerance. */
  GRADIENT_TOLERANCE,
  /** The guaranteed mode of BCM2 found neither a large gradient nor curvature of ε/2. */
  CURVATURE_TOLERANCE,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** The epoch limit was reached. */
  EPOCH_LIMIT,
  /** More columns are needed, and the rank is fixed or cannot grow in the memory there is. */
  RANK_LIMIT,
  /** No further progress was possible, usually because the gap asked for is below rounding. */
  STALLED,
  /** The thread was interrupted (it stays so), or a listener asked to stop. */
  CANCELLED,
  /**
   * The bound passed {@link SolverOptions#cutOff} before the gap was reached.
   *
   * @since 1.1.0
   */
  CUT_OFF,
  /**
   * The heap ran out, or a proof that was asked for does not fit the memory there is.
   *
   * @since 1.1.0
   */
  MEMORY_LIMIT,
  /**
   * The constraints contradict each other: the bound is beyond every value that the objective can
   * take.
   *
   * @since 1.1.0
   */
  INFEASIBLE
}
