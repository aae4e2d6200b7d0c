package io.bcm.problems.internal.search;

import java.util.random.RandomGenerator;

/** Exponential numbers of mean 1 in random order. Reading a stretch is cheaper than drawing it. */
public final class Noise {
  /** The numbers that may be read from a place on. */
  public static final int STRETCH = 256;

  /** The places; their numbers stay in the second-level cache. */
  private static final int PLACES = 1 << 13;

  public final double[] numbers = new double[PLACES + STRETCH];

  public Noise(RandomGenerator random) {
    for (int k = 0; k < numbers.length; k++) {
      int other = random.nextInt(k + 1);
      numbers[k] = numbers[other];
      numbers[other] = -Math.log((k + 0.5) / numbers.length);
    }
  }

  public static int place(RandomGenerator random) {
    return random.nextInt(PLACES);
  }

  public double next(RandomGenerator random) {
    return numbers[place(random)];
  }

  /** Returns the number at a place of any size. */
  public double at(int place) {
    return numbers[place & (PLACES - 1)];
  }

  /**
   * Returns a number below a bound for a place, which is random enough to choose where a scan
   * begins.
   */
  public static int below(int bound, int place) {
    return (int) ((((place * 0x9e3779b9L) & 0xffffffffL) * bound) >>> 32);
  }
}
