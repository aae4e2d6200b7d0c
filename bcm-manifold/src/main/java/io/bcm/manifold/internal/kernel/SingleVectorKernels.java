package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Triangle;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on vectors of floats, written by the rules of {@link VectorKernels}. */
final class SingleVectorKernels implements Kernels.Single {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final Class<? extends FloatVector> EXACT =
      SPECIES.vectorType().asSubclass(FloatVector.class);
  private static final int LANES = SPECIES.length();

  @Override
  public int width() {
    return LANES;
  }

  @Override
  public void addPanel(
      float[] panel,
      int panelOffset,
      int columns,
      float[] x,
      int xOffset,
      float[] out,
      int offset) {
    gatherPanel(panel, panelOffset, columns, x, xOffset, out, offset);
  }

  private static void gatherPanel(
      float[] panel,
      int panelOffset,
      int columns,
      float[] x,
      int xOffset,
      float[] out,
      int offset) {
    FloatVector s0 = EXACT.cast(FloatVector.fromArray(SPECIES, out, offset));
    FloatVector s1 = EXACT.cast(FloatVector.fromArray(SPECIES, out, offset + LANES));
    FloatVector s2 = EXACT.cast(FloatVector.fromArray(SPECIES, out, offset + 2 * LANES));
    FloatVector s3 = EXACT.cast(FloatVector.fromArray(SPECIES, out, offset + 3 * LANES));
    FloatVector s4 = EXACT.cast(FloatVector.fromArray(SPECIES, out, offset + 4 * LANES));
    FloatVector s5 = EXACT.cast(FloatVector.fromArray(SPECIES, out, offset + 5 * LANES));
    FloatVector s6 = EXACT.cast(FloatVector.fromArray(SPECIES, out, offset + 6 * LANES));
    FloatVector s7 = EXACT.cast(FloatVector.fromArray(SPECIES, out, offset + 7 * LANES));
    for (int column = 0; column < columns; column++) {
      FloatVector entry = EXACT.cast(FloatVector.fromArray(SPECIES, x, xOffset + column * LANES));
      int at = panelOffset + column * Triangle.PANEL_ROWS;
      s0 = EXACT.cast(FloatVector.broadcast(SPECIES, panel[at])).fma(entry, EXACT.cast(s0));
      s1 = EXACT.cast(FloatVector.broadcast(SPECIES, panel[at + 1])).fma(entry, EXACT.cast(s1));
      s2 = EXACT.cast(FloatVector.broadcast(SPECIES, panel[at + 2])).fma(entry, EXACT.cast(s2));
      s3 = EXACT.cast(FloatVector.broadcast(SPECIES, panel[at + 3])).fma(entry, EXACT.cast(s3));
      s4 = EXACT.cast(FloatVector.broadcast(SPECIES, panel[at + 4])).fma(entry, EXACT.cast(s4));
      s5 = EXACT.cast(FloatVector.broadcast(SPECIES, panel[at + 5])).fma(entry, EXACT.cast(s5));
      s6 = EXACT.cast(FloatVector.broadcast(SPECIES, panel[at + 6])).fma(entry, EXACT.cast(s6));
      s7 = EXACT.cast(FloatVector.broadcast(SPECIES, panel[at + 7])).fma(entry, EXACT.cast(s7));
    }
    EXACT.cast(s0).intoArray(out, offset);
    EXACT.cast(s1).intoArray(out, offset + LANES);
    EXACT.cast(s2).intoArray(out, offset + 2 * LANES);
    EXACT.cast(s3).intoArray(out, offset + 3 * LANES);
    EXACT.cast(s4).intoArray(out, offset + 4 * LANES);
    EXACT.cast(s5).intoArray(out, offset + 5 * LANES);
    EXACT.cast(s6).intoArray(out, offset + 6 * LANES);
    EXACT.cast(s7).intoArray(out, offset + 7 * LANES);
  }
}
