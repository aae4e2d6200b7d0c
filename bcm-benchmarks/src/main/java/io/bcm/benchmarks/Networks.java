package io.bcm.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** Seeded graphs of the kinds that users have. Each gives its edges as pairs of vertices from 0. */
enum Networks {
  /** Overlapping cliques, as the authors of papers form them. */
  COAUTHORS {
    @Override
    void addEdges(int size, SplittableRandom random, Edges edges) {
      for (int paper = 0; paper < size / 2; paper++) {
        int[] authors = new int[authorCount(random)];
        for (int author = 0; author < authors.length; author++) {
          authors[author] = active(size, 0.5, random);
          for (int other = 0; other < author; other++) {
            edges.add(authors[author], authors[other], 1);
          }
        }
      }
    }
  },

  /** Five edges a vertex, with degrees by a power law. */
  SOCIAL {
    @Override
    void addEdges(int size, SplittableRandom random, Edges edges) {
      for (int edge = 0; edge < 5 * size; edge++) {
        edges.add(active(size, 0.77, random), active(size, 0.77, random), 1);
      }
    }
  },

  /** A spin glass on a torus of three dimensions. */
  CUBE {
    @Override
    void addEdges(int size, SplittableRandom random, Edges edges) {
      int side = (int) Math.cbrt(size);
      for (int site = 0; site < side * side * side; site++) {
        for (int stride = 1; stride <= side * side; stride *= side) {
          int next = site + (site / stride % side == side - 1 ? (1 - side) * stride : stride);
          edges.add(site, next, random.nextBoolean() ? 1 : -1);
        }
      }
    }
  };

  private static final int MOST_AUTHORS = 40;

  /** A paper has k further authors with the chance k^−2.3 / ζ(2.3), which is Zipf's law. */
  private static final double ZIPF_POWER = 2.3;

  private static final double ZETA = 1.4324;

  /** Receives edges. */
  interface Edges {
    void add(int from, int to, int weight);
  }

  abstract void addEdges(int size, SplittableRandom random, Edges edges);

  private static int authorCount(SplittableRandom random) {
    int count = 1;
    for (double left = ZETA * random.nextDouble(); left >= 0 && count < MOST_AUTHORS; count++) {
      left -= Math.pow(count, -ZIPF_POWER);
    }
    return count;
  }

  /** Draws vertex k with a chance of about k to the power −decay. */
  private static int active(int size, double decay, SplittableRandom random) {
    return (int)
            Math.pow(1 + random.nextDouble() * (Math.pow(size + 1, 1 - decay) - 1), 1 / (1 - decay))
        - 1;
  }

  /** Writes a graph of about a size as Gset does, without loops or repeated edges. */
  Path write(int size, long seed, Path folder) throws IOException {
    Map<String, Integer> weights = new LinkedHashMap<>();
    addEdges(
        size,
        new SplittableRandom(seed),
        (from, to, weight) -> {
          if (from != to) {
            weights.put((Math.min(from, to) + 1) + " " + (Math.max(from, to) + 1), weight);
          }
        });
    List<String> lines = new ArrayList<>(List.of(size + " " + weights.size()));
    weights.forEach((ends, weight) -> lines.add(ends + " " + weight));
    return Files.write(
        folder.resolve(name().toLowerCase(Locale.ROOT) + "-" + size + ".txt"), lines);
  }
}
