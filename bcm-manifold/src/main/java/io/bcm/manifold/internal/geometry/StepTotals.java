package io.bcm.manifold.internal.geometry;

/** What a run of block steps did. */
public final class StepTotals {
  /** The rise of the objective. */
  public double gain;

  /** The squared length of the steps, weighted by the size of the fields. */
  public double movement;

  /** The sum of the fields' norms, which is the sum of those weights. */
  public double fieldNorm;

  public void clear() {
    gain = 0;
    movement = 0;
    fieldNorm = 0;
  }

  public void add(StepTotals other) {
    gain += other.gain;
    movement += other.movement;
    fieldNorm += other.fieldNorm;
  }

  /** Returns the root mean square of the steps' lengths. */
  public double typicalStep() {
    return fieldNorm > 0 ? Math.sqrt(movement / fieldNorm) : 0;
  }
}
