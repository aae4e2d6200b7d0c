package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of branch and bound on the Vector API, written as {@link VectorKernels} says. An
 * instance serves one thread.
 */
final class FloatVectorKernels implements FloatKernels {
  private static final VectorSpecies<Float> SPECIES = VectorKernels.SPECIES.withLanes(float.class);
  private static final Class<? extends FloatVector> EXACT =
      SPECIES.vectorType().asSubclass(FloatVector.class);
  private static final int LANES = SPECIES.length();

  private final float[] lanes = new float[LANES];

  @Override
  public void multiply(
      float[] a,
      int aStride,
      int first,
      float[] b,
      int stride,
      int depth,
      int columns,
      float[] out) {
    for (int column = 0; column < columns; column += LANES) {
      gatherTile(a, aStride, first, b, stride, depth, column, out);
    }
  }

  private static void gatherTile(
      float[] a,
      int aStride,
      int first,
      float[] b,
      int stride,
      int depth,
      int column,
      float[] out) {
    FloatVector s0 = FloatVector.zero(SPECIES);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    FloatVector s4 = s0;
    FloatVector s5 = s0;
    FloatVector s6 = s0;
    FloatVector s7 = s0;

    for (int k = 0; k < depth; k++) {
      FloatVector entry = EXACT.cast(FloatVector.fromArray(SPECIES, b, k * stride + column));
      int at = k * aStride + first;
      s0 = EXACT.cast(FloatVector.broadcast(SPECIES, a[at])).fma(entry, EXACT.cast(s0));
      s1 = EXACT.cast(FloatVector.broadcast(SPECIES, a[at + 1])).fma(entry, EXACT.cast(s1));
      s2 = EXACT.cast(FloatVector.broadcast(SPECIES, a[at + 2])).fma(entry, EXACT.cast(s2));
      s3 = EXACT.cast(FloatVector.broadcast(SPECIES, a[at + 3])).fma(entry, EXACT.cast(s3));
      s4 = EXACT.cast(FloatVector.broadcast(SPECIES, a[at + 4])).fma(entry, EXACT.cast(s4));
      s5 = EXACT.cast(FloatVector.broadcast(SPECIES, a[at + 5])).fma(entry, EXACT.cast(s5));
      s6 = EXACT.cast(FloatVector.broadcast(SPECIES, a[at + 6])).fma(entry, EXACT.cast(s6));
      s7 = EXACT.cast(FloatVector.broadcast(SPECIES, a[at + 7])).fma(entry, EXACT.cast(s7));
    }
    int target = first * stride + column;
    EXACT.cast(s0).intoArray(out, target);
    EXACT.cast(s1).intoArray(out, target + stride);
    EXACT.cast(s2).intoArray(out, target + 2 * stride);
    EXACT.cast(s3).intoArray(out, target + 3 * stride);
    EXACT.cast(s4).intoArray(out, target + 4 * stride);
    EXACT.cast(s5).intoArray(out, target + 5 * stride);
    EXACT.cast(s6).intoArray(out, target + 6 * stride);
    EXACT.cast(s7).intoArray(out, target + 7 * stride);
  }

  @Override
  public double combine(
      float a, float[] x, float b, float[] y, float[] out, float[] z, int length) {
    FloatVector ofX = EXACT.cast(FloatVector.broadcast(SPECIES, a));
    FloatVector ofY = EXACT.cast(FloatVector.broadcast(SPECIES, b));
    FloatVector product = FloatVector.zero(SPECIES);
    for (int k = 0; k < length; k += LANES) {
      FloatVector sum = EXACT.cast(FloatVector.fromArray(SPECIES, x, k)).mul(ofX);
      sum = EXACT.cast(FloatVector.fromArray(SPECIES, y, k)).fma(ofY, EXACT.cast(sum));
      EXACT.cast(sum).intoArray(out, k);
      product =
          EXACT
              .cast(sum)
              .fma(EXACT.cast(FloatVector.fromArray(SPECIES, z, k)), EXACT.cast(product));
    }
    EXACT.cast(product).intoArray(lanes, 0);
    double total = 0;
    for (float lane : lanes) {
      total += lane;
    }
    return total;
  }

  @Override
  public void columnProducts(float[] x, float[] y, int rows, int stride, float[] out) {
    for (int column = 0; column < stride; column += LANES) {
      gatherProducts(x, y, rows * stride, stride, column, out);
    }
  }

  private static void gatherProducts(
      float[] x, float[] y, int length, int stride, int column, float[] out) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int at = column; at < length; at += stride) {
      sum =
          EXACT
              .cast(FloatVector.fromArray(SPECIES, x, at))
              .fma(EXACT.cast(FloatVector.fromArray(SPECIES, y, at)), EXACT.cast(sum));
    }
    EXACT.cast(sum).intoArray(out, column);
  }

  @Override
  public void blendColumns(
      float[] a, float[] x, float[] b, float[] y, int rows, int stride, float[] out) {
    for (int column = 0; column < stride; column += LANES) {
      scatterBlend(a, x, b, y, rows * stride, stride, column, out);
    }
  }

  private static void scatterBlend(
      float[] a, float[] x, float[] b, float[] y, int length, int stride, int column, float[] out) {
    FloatVector ofX = EXACT.cast(FloatVector.fromArray(SPECIES, a, column));
    FloatVector ofY = EXACT.cast(FloatVector.fromArray(SPECIES, b, column));
    for (int at = column; at < length; at += stride) {
      FloatVector part = EXACT.cast(FloatVector.fromArray(SPECIES, x, at)).mul(ofX);
      EXACT
          .cast(EXACT.cast(FloatVector.fromArray(SPECIES, y, at)).fma(ofY, EXACT.cast(part)))
          .intoArray(out, at);
    }
  }

  @Override
  public void flipRows(
      Csr pattern,
      float[] weights,
      int from,
      int to,
      float[] spins,
      float factor,
      float[] noise,
      int offset,
      float[] energies) {
    for (int lane = 0; lane < COLUMNS; lane += LANES) {
      gatherAndFlip(pattern, weights, from, to, lane, spins, factor, noise, offset, energies);
    }
  }

  private static void gatherAndFlip(
      Csr pattern,
      float[] weights,
      int from,
      int to,
      int lane,
      float[] spins,
      float factor,
      float[] noise,
      int offset,
      float[] energies) {
    int[] start = pattern.start;
    int[] columns = pattern.column;
    FloatVector zero = EXACT.cast(FloatVector.zero(SPECIES));
    FloatVector scale = EXACT.cast(FloatVector.broadcast(SPECIES, factor));
    FloatVector field = zero;
    FloatVector sum = zero;
    for (int row = from, k = start[from]; row < to; ) {
      if (k < start[row + 1]) {
        FloatVector other =
            EXACT.cast(FloatVector.fromArray(SPECIES, spins, columns[k] * COLUMNS + lane));
        field =
            EXACT.cast(FloatVector.broadcast(SPECIES, weights[k++])).fma(other, EXACT.cast(field));
      } else {
        FloatVector spin = EXACT.cast(FloatVector.fromArray(SPECIES, spins, row * COLUMNS + lane));
        FloatVector draw =
            EXACT.cast(
                FloatVector.fromArray(SPECIES, noise, offset + (row - from) * COLUMNS + lane));
        FloatVector gain = EXACT.cast(spin.mul(EXACT.cast(field)));
        VectorMask<Float> flips = gain.compare(VectorOperators.GT, EXACT.cast(draw.mul(scale)));
        EXACT
            .cast(spin.blend(EXACT.cast(zero.sub(spin)), flips))
            .intoArray(spins, row++ * COLUMNS + lane);
        sum = EXACT.cast(sum).add(EXACT.cast(zero.blend(gain, flips)));
        field = zero;
      }
    }
    EXACT
        .cast(EXACT.cast(sum).add(EXACT.cast(FloatVector.fromArray(SPECIES, energies, lane))))
        .intoArray(energies, lane);
  }

  @Override
  public int lanes() {
    return LANES;
  }
}
