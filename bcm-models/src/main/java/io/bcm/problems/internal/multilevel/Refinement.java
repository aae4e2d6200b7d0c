package io.bcm.problems.internal.multilevel;

import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Temperatures;
import java.util.random.RandomGenerator;

/**
 * Anneals the border of a split. The sides' sizes are held by a spring, which stiffens during the
 * run, and by a price that takes over the spring's steady force.
 */
final class Refinement {
  /** The shares of the border's losing moves that are taken at the hot and the cold end. */
  private static final double HOT_SHARE = 0.22;

  private static final double COLD_SHARE = 0.003;
  private static final int SAMPLED_MOVES = 200;

  /**
   * At first the sizes may swing by this many mean vertices for each root of the border's length.
   */
  private static final double FIRST_SWING = 0.4;

  /** The share of the spring's force that the price takes over after each pass. */
  private static final double TAKING_OVER = 0.05;

  /** Restarts beat more passes than this for each vertex of the border. */
  private static final double MOST_PASSES_PER_VERTEX = 3;

  /** Before this share of a run, its best state is not worth a copy. */
  private static final double WATCHED_FROM = 0.5;

  private final Sides sides;
  private final Noise noise;
  private final RandomGenerator random;
  private final double meanSize;
  private final double leastStiffness;
  private double price;
  private boolean[] best = {};
  private double bestEnergy = Double.NEGATIVE_INFINITY;

  Refinement(Sides sides, int wantedSize, int totalSize, Noise noise, RandomGenerator random) {
    this.sides = sides;
    this.noise = noise;
    this.random = random;
    meanSize = (double) totalSize / sides.level.vertices;
    // A cut that grows as the product of the sizes draws the sides apart with a factor of 2.
    leastStiffness = 3 * sides.firstCut / wantedSize / (totalSize - wantedSize);
  }

  /** Returns the best split that is as balanced as the level's largest vertex allows. */
  boolean[] run(Pace pace) {
    new Balancing(sides, random).run();
    keepIfBest();
    double[] losses = sampleLosses();
    if (losses.length > 0) {
      double passes =
          Math.min(
              pace.sweeps * sides.level.vertices / sides.borderLength,
              MOST_PASSES_PER_VERTEX * sides.borderLength);
      anneal(Temperatures.taking(HOT_SHARE, COLD_SHARE, losses), pace.withSweeps(passes));
      new Balancing(sides, random).run();
      keepIfBest();
    }
    return best;
  }

  private double[] sampleLosses() {
    return sides.borderLength == 0
        ? new double[0]
        : random
            .ints(SAMPLED_MOVES, 0, sides.borderLength)
            .mapToDouble(place -> Math.abs(sides.gains[sides.border[place]]))
            .filter(loss -> loss > 0)
            .toArray();
  }

  private void anneal(Temperatures temperatures, Pace pace) {
    double firstSwing = Math.max(1, FIRST_SWING * Math.sqrt(sides.borderLength));
    long passes = 0;
    for (double done = pace.progress(0); done < 1; done = pace.progress(++passes)) {
      double temperature = temperatures.at(done);
      double swing = meanSize * Math.pow(firstSwing, 1 - done);
      double stiffness = Math.max(leastStiffness, temperature / (swing * swing));
      pass(temperature, stiffness);
      price += TAKING_OVER * stiffness * sides.excess;
      if (done > WATCHED_FROM) {
        keepIfBest();
      }
    }
  }

  private void pass(double temperature, double stiffness) {
    int place = Noise.place(random);
    int[] sizes = sides.level.sizes;
    for (int k = 0, length = sides.borderLength; k < length; k++) {
      int vertex = sides.border[k];
      int change = sides.direction(vertex) * sizes[vertex];
      double cost = change * (price + stiffness * (sides.excess + change / 2.0));
      if (sides.gains[vertex] - cost > -temperature * noise.at(place + k)) {
        sides.move(vertex);
      }
    }
    sides.tidyBorder();
  }

  private void keepIfBest() {
    if (sides.energy > bestEnergy && 2L * Math.abs(sides.excess) <= sides.level.largestSize) {
      bestEnergy = sides.energy;
      best = sides.side.clone();
    }
  }
}
