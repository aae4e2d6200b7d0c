package io.bcm.lanczos.internal.certificate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Triplets;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BandedProductTest {
  @Property(tries = 30, seed = "1")
  void isTheDenseProductOnAnyNumberOfThreads(
      @ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] scales = random.doubles(size).toArray();
    double[] diagonal = random.doubles(size).toArray();
    double[] vector = random.doubles(2L * size, -1, 1).toArray();
    double[] expected = new double[vector.length];
    Triplets entries = new Triplets(size);
    for (int k = 0; k < vector.length; k++) {
      expected[k] = diagonal[k / 2] * vector[k];
    }
    for (int i = 0; i < size; i++) {
      for (int j = random.nextInt(4); j < i; j += 1 + random.nextInt(8)) {
        double weight = random.nextGaussian();
        entries.addSymmetric(i, j, weight);
        for (int column = 0; column < 2; column++) {
          expected[2 * i + column] -= scales[i] * weight * scales[j] * vector[2 * j + column];
          expected[2 * j + column] -= scales[i] * weight * scales[j] * vector[2 * i + column];
        }
      }
    }
    Csr graph = entries.toMatrix().sparse;

    double[] alone = product(graph, scales, diagonal, vector, 1);

    assertArrayEquals(expected, alone, 1e-13);
    assertArrayEquals(alone, product(graph, scales, diagonal, vector, 3));
  }

  private static double[] product(
      Csr graph, double[] scales, double[] diagonal, double[] vector, int threads) {
    double[] image = new double[vector.length];
    Arrays.fill(image, Double.NaN);
    try (Workers workers = new Workers(threads)) {
      new BandedProduct(graph, scales, workers).multiply(diagonal, vector, image);
    }
    return image;
  }
}
