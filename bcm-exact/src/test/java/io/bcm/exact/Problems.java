package io.bcm.exact;

import io.bcm.api.Sense;
import io.bcm.problems.Bisection;
import io.bcm.problems.Communities;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded problems of every kind. */
public final class Problems {
  private record Term(int one, int other, BigDecimal weight) {}

  private record Row(List<Integer> coefficients, int lower, int upper) {}

  private final Random random;
  private final int size;
  private final double density;
  private final int weightKind;
  private final Sense sense;

  private Problems(long seed, int mostSize) {
    random = new Random(seed);
    size = random.nextInt(3, mostSize + 1);
    density = random.nextDouble(0.15, 1);
    weightKind = random.nextInt(9);
    sense = random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE;
  }

  public static Instance of(long seed, int mostSize) {
    Problems maker = new Problems(seed, mostSize);
    return switch (maker.random.nextInt(8)) {
      case 0, 1 -> maker.cut();
      case 2 -> maker.bisection();
      case 3 -> maker.communities();
      case 4 -> maker.formula();
      case 5 -> maker.program(true);
      default -> maker.program(false);
    };
  }

  /** Returns a program in which many variables exclude each other. */
  public static Instance withConflicts(long seed, int mostSize) {
    return new Problems(seed, mostSize).program(true);
  }

  /** Signed, tied, decimal, forbidding, fractional or badly scaled. */
  private double weight() {
    return switch (weightKind) {
      case 0 -> random.nextInt(-9, 10);
      case 1 -> 1;
      case 2 -> random.nextInt(-30, 31) / 10.0;
      case 3 -> random.nextInt(-3, 4) * Math.pow(1000, random.nextInt(3));
      case 4 -> random.nextInt(5) == 0 ? -sense.sign() * 1e12 : random.nextInt(-9, 10);
      case 5 ->
          random.nextInt(-9, 10) + (random.nextInt(3) == 0 ? random.nextInt(-1, 2) * 1e12 : 0);
      case 6 -> random.nextGaussian();
      case 7 -> random.nextInt(8) == 0 ? -sense.sign() * 1e10 : random.nextGaussian();
      default -> 1e-40 * random.nextGaussian() * Math.pow(100, random.nextInt(3));
    };
  }

  private boolean hasStep() {
    return weightKind < 6;
  }

  private BigDecimal exact(double weight) {
    return hasStep() ? BigDecimal.valueOf(weight) : new BigDecimal(weight);
  }

  private List<Term> edges(DoubleSupplier weights) {
    List<Term> edges = new ArrayList<>();
    for (int one = 1; one < size; one++) {
      for (int other = 0; other < one; other++) {
        if (one == 1 || random.nextDouble() < density) {
          edges.add(new Term(one, other, exact(weights.getAsDouble())));
        }
      }
    }
    return edges;
  }

  private WeightedGraph graphOf(List<Term> edges) {
    WeightedGraph.Builder graph = WeightedGraph.builder();
    IntStream.range(0, size).forEach(vertex -> graph.addVertex("v" + vertex));
    edges.forEach(
        edge -> graph.addEdge("v" + edge.one, "v" + edge.other, edge.weight.doubleValue()));
    return graph.build();
  }

  private static BigDecimal sum(List<Term> terms, ToIntFunction<Term> times) {
    return terms.stream()
        .map(term -> term.weight.multiply(BigDecimal.valueOf(times.applyAsInt(term))))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static BigDecimal crossing(List<Term> edges, boolean[] side, int sign) {
    return sum(edges, edge -> side[edge.one] == side[edge.other] ? 0 : sign);
  }

  private Instance cut() {
    List<Term> edges = edges(this::weight);
    return new Instance(
        MaxCut.of(graphOf(edges)), side -> crossing(edges, side, 1), side -> true, true, hasStep());
  }

  private Instance bisection() {
    List<Term> edges = edges(this::weight);
    int count = random.nextBoolean() ? size / 2 : random.nextInt(size);
    return new Instance(
        Bisection.of(graphOf(edges), count).withSense(sense),
        side -> crossing(edges, side, sense.sign()),
        side -> IntStream.range(0, size).filter(vertex -> side[vertex]).count() == count,
        2 * count == size,
        hasStep());
  }

  /** The modularity is 2 (one side's volume · the other's − cut · volume) / volume². */
  private Instance communities() {
    List<Term> edges = edges(() -> random.nextInt(1, 4));
    BigDecimal volume = sum(edges, edge -> 2);
    return new Instance(
        Communities.of(graphOf(edges)),
        side -> {
          BigDecimal one =
              sum(edges, edge -> (side[edge.one] ? 1 : 0) + (side[edge.other] ? 1 : 0));
          BigDecimal half =
              one.multiply(volume.subtract(one))
                  .subtract(crossing(edges, side, 1).multiply(volume));
          return half.add(half).divide(volume.pow(2), MathContext.DECIMAL128);
        },
        side -> true,
        true,
        true);
  }

  private List<Term> clauses(int count) {
    IntSupplier literal = () -> random.nextInt(1, size + 1) * (random.nextBoolean() ? 1 : -1);
    return Stream.generate(
            () -> new Term(literal.getAsInt(), literal.getAsInt(), exact(Math.abs(weight()))))
        .limit(count)
        .toList();
  }

  private static boolean holds(Term clause, boolean[] truth) {
    return truth[Math.abs(clause.one) - 1] == (clause.one > 0)
        || truth[Math.abs(clause.other) - 1] == (clause.other > 0);
  }

  private Instance formula() {
    List<Term> soft = clauses(3 * size);
    List<Term> hard = clauses(random.nextInt(2 * size));
    Max2Sat.Builder formula = Max2Sat.builder().declare(size);
    soft.forEach(clause -> formula.addSoft(clause.weight.doubleValue(), clause.one, clause.other));
    hard.forEach(clause -> formula.addHard(clause.one, clause.other));
    return new Instance(
        formula.build(),
        truth -> sum(soft, clause -> holds(clause, truth) ? 1 : 0),
        truth -> hard.stream().allMatch(clause -> holds(clause, truth)),
        false,
        hasStep());
  }

  private Instance program(boolean hasChoices) {
    int low = hasChoices || random.nextBoolean() ? 0 : -1;
    BigDecimal offset = exact(weight());
    Qubo.Builder program =
        Qubo.builder(low == 0 ? Qubo.Domain.BINARY : Qubo.Domain.SPIN)
            .addOffset(offset.doubleValue());
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      terms.add(new Term(k, k, exact(weight())));
      program.addLinear("x" + k, terms.get(k).weight.doubleValue());
    }
    for (Term product : edges(this::weight)) {
      terms.add(product);
      program.addQuadratic("x" + product.one, "x" + product.other, product.weight.doubleValue());
    }
    List<Row> rows =
        Stream.concat(
                Stream.generate(() -> addChoice(program))
                    .limit(hasChoices ? random.nextInt(1, 5) : 0),
                Stream.generate(() -> addRow(program)).limit(random.nextInt(hasChoices ? 2 : 4)))
            .toList();
    return new Instance(
        program.build().withSense(sense),
        x ->
            offset
                .add(
                    sum(
                        terms,
                        term ->
                            (x[term.one] ? 1 : low)
                                * (term.one == term.other || x[term.other] ? 1 : low)))
                .multiply(BigDecimal.valueOf(sense.sign())),
        x ->
            rows.stream()
                .allMatch(
                    row -> {
                      int total =
                          IntStream.range(0, size)
                              .map(k -> row.coefficients.get(k) * (x[k] ? 1 : low))
                              .sum();
                      return total >= row.lower && total <= row.upper;
                    }),
        false,
        hasStep());
  }

  /** Adds "exactly one of" or "at most one of". */
  private Row addChoice(Qubo.Builder program) {
    int[] coefficients = new int[size];
    Map<String, Integer> terms = new HashMap<>();
    for (int variable : random.ints(random.nextInt(2, size + 1), 0, size).toArray()) {
      coefficients[variable] = 1;
      terms.put("x" + variable, 1);
    }
    int lower = random.nextInt(2);
    program.addBetween(terms, lower, 1);
    return new Row(Arrays.stream(coefficients).boxed().toList(), lower, 1);
  }

  private Row addRow(Qubo.Builder program) {
    double unit = random.nextInt(4) == 0 ? Math.PI : 1;
    int[] coefficients = new int[size];
    Map<String, Double> terms = new HashMap<>();
    for (int variable : random.ints(size, 0, size).toArray()) {
      coefficients[variable] = random.nextInt(-2, 6);
      terms.put("x" + variable, unit * coefficients[variable]);
    }
    int lower = random.nextInt(-2, size);
    int upper = lower + random.nextInt(2) * random.nextInt(9);
    program.addBetween(terms, unit * lower, unit * upper);
    return new Row(Arrays.stream(coefficients).boxed().toList(), lower, upper);
  }

  /** Returns a cut of whole weights and one light edge. Stored checkpoints are of such graphs. */
  public static Instance signedCut(int size, double density) {
    Random random = new Random(size);
    WeightedGraph.Builder graph = WeightedGraph.builder();
    List<Term> edges = new ArrayList<>();
    for (int one = 1; one < size; one++) {
      BigDecimal link = new BigDecimal(one == 1 ? 1e-3 * Math.abs(random.nextInt(-9, 10)) : 0);
      edges.add(new Term(one - 1, one, link));
      for (int other = 0; other < one; other++) {
        if (random.nextDouble() < density) {
          edges.add(new Term(one, other, BigDecimal.valueOf(random.nextInt(-9, 10))));
        }
      }
    }
    edges.forEach(
        edge -> graph.addEdge("v" + edge.one, "v" + edge.other, edge.weight.doubleValue()));
    return new Instance(
        MaxCut.of(graph.build()), side -> crossing(edges, side, 1), side -> true, true, true);
  }
}
