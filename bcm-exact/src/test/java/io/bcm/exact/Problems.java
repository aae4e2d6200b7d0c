package io.bcm.exact;

import io.bcm.api.Sense;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.Bisection;
import io.bcm.problems.Communities;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.BinaryAccess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;

/** Seeded problems of every kind, and their objectives by brute force. */
public final class Problems {
  private Problems() {}

  /** Signed, tied, fractional, decimal or badly scaled weights. */
  private static DoubleSupplier weights(Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> () -> random.nextInt(-9, 10);
      case 1 -> () -> 1;
      case 2 -> random::nextGaussian;
      case 3 -> () -> random.nextInt(-30, 31) / 10.0;
      case 4 -> () -> random.nextInt(-3, 4) * Math.pow(1000, random.nextInt(3));
      default -> () -> 1e-40 * random.nextGaussian() * Math.pow(100, random.nextInt(3));
    };
  }

  public static WeightedGraph graph(
      int size, double density, DoubleSupplier weights, Random random) {
    WeightedGraph.Builder graph = WeightedGraph.builder();
    for (int one = 1; one < size; one++) {
      graph.addEdge(
          "v" + (one - 1), "v" + one, one == 1 ? 1e-3 * Math.abs(weights.getAsDouble()) : 0);
      for (int other = 0; other < one; other++) {
        if (random.nextDouble() < density) {
          graph.addEdge("v" + one, "v" + other, weights.getAsDouble());
        }
      }
    }
    return graph.build();
  }

  public static BinaryProblem of(long seed, int mostSize) {
    Random random = new Random(seed);
    int size = random.nextInt(3, mostSize + 1);
    double density = random.nextDouble(0.15, 1);
    DoubleSupplier weights = weights(random);
    Sense sense = random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE;
    return switch (random.nextInt(7)) {
      case 0, 1 -> MaxCut.of(graph(size, density, weights, random));
      case 2 ->
          Bisection.of(
                  graph(size, density, weights, random),
                  random.nextBoolean() ? size / 2 : random.nextInt(size))
              .withSense(sense);
      case 3 -> Communities.of(graph(size, density, () -> random.nextInt(1, 4), random));
      case 4 -> formula(size, weights, random);
      default -> program(size, weights, random).withSense(sense);
    };
  }

  private static Max2Sat formula(int size, DoubleSupplier weights, Random random) {
    Max2Sat.Builder formula = Max2Sat.builder().declare(size);
    IntSupplier literal = () -> random.nextInt(1, size + 1) * (random.nextBoolean() ? 1 : -1);
    for (int clause = 0; clause < 3 * size; clause++) {
      formula.addSoft(Math.abs(weights.getAsDouble()), literal.getAsInt(), literal.getAsInt());
    }
    for (int clause = random.nextInt(2 * size); clause > 0; clause--) {
      formula.addHard(literal.getAsInt(), literal.getAsInt());
    }
    return formula.build();
  }

  private static Qubo program(int size, DoubleSupplier weights, Random random) {
    Qubo.Builder program =
        Qubo.builder(random.nextBoolean() ? Qubo.Domain.BINARY : Qubo.Domain.SPIN)
            .addOffset(weights.getAsDouble());
    for (int k = 0; k < 4 * size; k++) {
      program.addQuadratic("x" + k % size, "x" + random.nextInt(size), weights.getAsDouble());
    }
    for (int count = random.nextInt(4); count > 0; count--) {
      double unit = random.nextInt(4) == 0 ? Math.PI : 1;
      Map<String, Double> terms = new HashMap<>();
      for (int k = 0; k < size; k++) {
        terms.put("x" + random.nextInt(size), unit * random.nextInt(-2, 6));
      }
      int lower = random.nextInt(-2, size);
      program.addBetween(
          terms, unit * lower, unit * (lower + random.nextInt(2) * random.nextInt(9)));
    }
    return program.build();
  }

  /**
   * Returns the objectives of all distinct feasible assignments, signed for maximizing, the best
   * first.
   */
  public static List<Double> ranked(BinaryProblem problem) {
    int size = problem.names().size();
    BinaryAccess access = BinaryAccess.of(problem);
    List<Double> objectives = new ArrayList<>();
    for (int bits = 0; bits < 1 << (problem.relaxation().size() - 1); bits++) {
      boolean[] values = new boolean[size];
      for (int k = 0; k < size; k++) {
        values[k] = ((bits >> k) & 1) == 1;
      }
      if (access.admits(access.spinsOf(values))) {
        objectives.add(problem.relaxation().sense().sign() * problem.objective(values));
      }
    }
    objectives.sort(Comparator.reverseOrder());
    return objectives;
  }
}
