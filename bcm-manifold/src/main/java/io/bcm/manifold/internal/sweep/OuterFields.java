package io.bcm.manifold.internal.sweep;

/** What a group of dense rows gets from the rows outside it, without the coupling's scale. */
interface OuterFields {
  /** Takes note of new values in some rows of the factor. */
  default void update(double[] x, int from, int to) {}

  /**
   * Overwrites out with what the rows of a group get from the rows first..last, apart from the
   * group itself. All four limits are whole panels, and several tasks may run at once.
   */
  void compute(
      int groupStart, int groupEnd, int first, int last, double[] x, double[] out, int task);
}
