package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Triangle;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * The inner loops, on row-major matrices in flat arrays. The vector implementation needs row widths
 * that are multiples of {@link #PADDING}. Every sum has a fixed order, so that results do not
 * change as the JIT compiles.
 */
public interface Kernels extends RowKernels {
  /** The most doubles in one vector. */
  int PADDING = 8;

  /** Returns plain loops, for any width. */
  static Kernels plain() {
    return PlainKernels.INSTANCE;
  }

  /**
   * Returns the fastest kernels that this JVM offers, or those that a {@link WarmUp} has chosen.
   */
  static Kernels best() {
    Kernels staged = WarmUp.staged();
    return staged != null ? staged : KernelLoader.BEST;
  }

  /** Returns loops in single precision, for one thread. */
  default FloatKernels floats() {
    return FloatKernels.plain();
  }

  static int padded(int columns) {
    return (columns + PADDING - 1) / PADDING * PADDING;
  }

  static void fillGaussian(double[] vector, RandomGenerator random) {
    fillGaussian(vector, 0, vector.length, random);
  }

  static void fillGaussian(double[] vector, int from, int to, RandomGenerator random) {
    for (int k = from; k < to; k++) {
      vector[k] = random.nextGaussian();
    }
  }

  /** Writes ⟨x_i, y_j⟩ + ⟨y_i, x_j⟩ to out, for the pairs from..to of rows i and j. */
  void pairProducts(
      int[] first, int[] second, int from, int to, double[] x, double[] y, int width, double[] out);

  /**
   * Adds a {@link Triangle}'s panel times x, over the columns first..last only, to the panel's
   * number of rows in out from an offset on. The width must be padded.
   */
  void addPanel(
      double[] panel, int first, int last, double[] x, int width, double[] out, int offset);

  /**
   * Adds the transpose of a panel's columns first..last, times the panel's rows of x, to one row of
   * out for each column. The rows begin at the offsets, and the width must be padded.
   */
  void addTransposedPanel(
      double[] panel,
      int first,
      int last,
      double[] x,
      int xOffset,
      int width,
      double[] out,
      int offset);

  /** Returns the kernel in single precision, where that is faster. It must never enter a bound. */
  default Optional<Single> single() {
    return Optional.empty();
  }

  /** Returns the loops on packed rows, where those are faster. They must never enter a bound. */
  default Optional<PackedKernels> packed() {
    return Optional.empty();
  }

  /** The dense product on floats. */
  interface Single {
    /** Returns the width of x and of out. */
    int width();

    /** Adds a panel of so many columns, times x, to out. Each array is read from an offset on. */
    void addPanel(
        float[] panel,
        int panelOffset,
        int columns,
        float[] x,
        int xOffset,
        float[] out,
        int offset);
  }

  /** Returns the inner product over the entries from..to. */
  double dot(double[] x, double[] y, int from, int to);

  /** Sets w to a·w + b·x + c·y over the entries from..to, and returns their new squared norm. */
  double combine(
      double a, double[] w, double b, double[] x, double c, double[] y, int from, int to);

  default double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  /** Sets w to a·w + b·x, and returns its new squared norm. */
  default double combine(double a, double[] w, double b, double[] x) {
    return combine(a, w, b, x, 0, x, 0, w.length);
  }

  default void scale(double factor, double[] x, int from, int to) {
    for (int k = from; k < to; k++) {
      x[k] *= factor;
    }
  }

  /** Adds factor · x to y over a short stretch. */
  default void addScaled(
      double factor, double[] x, int xOffset, double[] y, int yOffset, int length) {
    for (int k = 0; k < length; k++) {
      y[yOffset + k] += factor * x[xOffset + k];
    }
  }
}
