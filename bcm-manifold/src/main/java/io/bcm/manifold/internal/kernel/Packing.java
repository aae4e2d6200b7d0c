package io.bcm.manifold.internal.kernel;

/**
 * Three numbers from −1 to 1 in one double, as digits of 17 bits. Plain arithmetic takes them
 * apart: adding and subtracting a large constant rounds away the lower digits. A packed row of w
 * words holds the columns k, w + k and 2w + k in its word k.
 */
public final class Packing {
  public static final int DIGITS = 3;

  /** What one digit is worth in the next, and its inverse. */
  static final double BASE = 0x1p17;

  static final double SHIFT = 1 / BASE;

  /** Keeps a number below half of the base, so that a lower digit never rounds into a higher. */
  static final double SCALE = 0.999 * BASE / 2;

  /** These round to a whole number, and to a multiple of the second and of the third digit. */
  static final double TO_LOW = 0x1.8p52;

  static final double TO_MIDDLE = TO_LOW * BASE;
  static final double TO_HIGH = TO_MIDDLE * BASE;

  private Packing() {}

  /** Returns the padded words of a row. */
  public static int words(int columns) {
    return Kernels.padded((columns + DIGITS - 1) / DIGITS);
  }
}
