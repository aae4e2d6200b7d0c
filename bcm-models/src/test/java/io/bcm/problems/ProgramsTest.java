package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Binary programs and bisections against brute force. */
class ProgramsTest {
  private static final Solver SOLVER = Bcm.solver(SolverOptions.defaults().withThreads(1));
  private static final SearchOptions SEARCH = SearchOptions.defaults().withThreads(1);

  private static boolean[] assignment(int bits, int size) {
    boolean[] values = new boolean[size];
    for (int k = 0; k < size; k++) {
      values[k] = ((bits >> k) & 1) == 1;
    }
    return values;
  }

  private static void assertAgrees(BinaryProblem problem, Predicate<boolean[]> feasible) {
    int size = problem.names().size();
    int sign = problem.relaxation().sense().sign();
    double best = Double.NEGATIVE_INFINITY;
    for (int bits = 0; bits < 1 << size; bits++) {
      boolean[] values = assignment(bits, size);
      assertThat(problem.isFeasible(values)).isEqualTo(feasible.test(values));
      best = feasible.test(values) ? Math.max(best, sign * problem.objective(values)) : best;
    }
    if (best == Double.NEGATIVE_INFINITY) {
      assertThatThrownBy(() -> problem.solve(SOLVER, SEARCH))
          .isInstanceOf(NoAssignmentException.class);
      return;
    }
    BinarySolution solution = problem.solve(SOLVER, SEARCH);
    assertThat(feasible.test(solution.values())).isTrue();
    assertThat(sign * solution.objective()).isEqualTo(best);
    assertThat(sign * solution.bound()).isGreaterThanOrEqualTo(best - 1e-11);
  }

  @Property(tries = 150, seed = "1")
  void programsAgreeWithBruteForce(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int size,
      @ForAll Qubo.Domain domain,
      @ForAll Sense sense) {
    Random random = new Random(seed);
    Qubo.Builder builder = Qubo.builder(domain);
    for (int k = 0; k < size; k++) {
      builder
          .addLinear("x" + k, random.nextInt(-9, 10))
          .addQuadratic("x" + k, "x" + random.nextInt(k + 1), random.nextInt(-9, 10));
    }
    int low = domain == Qubo.Domain.BINARY ? 0 : -1;
    Predicate<boolean[]> feasible = values -> true;
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      int[] weights = random.ints(size, -2, 6).toArray();
      ToIntFunction<boolean[]> sum =
          values -> IntStream.range(0, size).map(k -> weights[k] * (values[k] ? 1 : low)).sum();
      int lower = sum.applyAsInt(assignment(random.nextInt(), size)) - random.nextInt(2);
      int upper = lower + random.nextInt(3) * random.nextInt(8);
      double unit = random.nextBoolean() ? 1 : 10;
      builder.addBetween(
          IntStream.range(0, size)
              .boxed()
              .collect(Collectors.toMap(k -> "x" + k, k -> weights[k] / unit)),
          lower / unit,
          upper / unit);
      feasible =
          feasible.and(
              values -> sum.applyAsInt(values) >= lower && sum.applyAsInt(values) <= upper);
    }
    assertAgrees(builder.build().withSense(sense), feasible);
  }

  @Property(tries = 60, seed = "2")
  void bisectionsAgreeWithBruteForce(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 11) int size, @ForAll Sense sense) {
    Random random = new Random(seed);
    WeightedGraph.Builder graph = WeightedGraph.builder();
    for (int k = 1; k < 2 * size; k++) {
      graph.addEdge(
          "v" + k % size, "v" + (k + random.nextInt(1, size)) % size, random.nextInt(-1, 6));
    }
    int side = random.nextBoolean() ? size / 2 : random.nextInt(size + 1);
    assertAgrees(
        Bisection.of(graph.build(), side).withSense(sense),
        values -> IntStream.range(0, size).filter(k -> values[k]).count() == side);
  }

  @Test
  void aKnapsacksBoundIsThatOfTheLinearRelaxationOrBetter() {
    Random random = new Random(3);
    int[] weights = random.ints(80, 1, 100).toArray();
    int[] profits = random.ints(80, 1, 100).toArray();
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    Map<String, Integer> load = new HashMap<>();
    double room = 1300;
    double linear = 0;
    for (int item :
        IntStream.range(0, 80)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> (double) weights[k] / profits[k]))
            .toList()) {
      builder.addLinear("x" + item, profits[item]);
      load.put("x" + item, weights[item]);
      linear += profits[item] * Math.max(0, Math.min(1, room / weights[item]));
      room -= weights[item];
    }
    BinarySolution solution =
        builder.addAtMost(load, 1300).build().withSense(Sense.MAXIMIZE).solve();
    assertThat(solution.bound()).isBetween(solution.objective(), linear * (1 + 1e-5));
    assertThat(solution.objective()).isGreaterThan(0.995 * linear);
  }

  @Property(tries = 60, seed = "4")
  void aSmallProgramsBoundIsAProof(
      @ForAll long seed, @ForAll @IntRange(min = 6, max = 16) int size) {
    Random random = new Random(seed);
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    Map<String, Integer> costs = new HashMap<>();
    for (int k = 0; k < size; k++) {
      builder
          .addLinear("x" + k, -random.nextInt(900))
          .addQuadratic("x" + k, "x" + random.nextInt(k + 1), random.nextInt(300));
      costs.put("x" + k, random.nextInt(1, 50));
    }
    assertThat(
            SOLVER
                .solve(builder.addAtMost(costs, 12.0 * size).build().relaxation())
                .certificate()
                .failureProbability())
        .isZero();
  }

  /** Opens sites and serves each customer from an open one. */
  private static Qubo facilities(long seed, int sites, int customers, double bigM) {
    Random random = new Random(seed);
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    for (int site = 0; site < sites; site++) {
      builder.addLinear("y" + site, random.nextInt(50, 150));
      Map<String, Double> served = new HashMap<>(Map.of("y" + site, -bigM));
      for (int customer = 0; customer < customers; customer++) {
        String serves = "x" + site + "," + customer;
        builder.addLinear(serves, random.nextInt(5, 90));
        served.put(serves, 1.0);
      }
      builder.addAtMost(served, 0);
    }
    for (int customer = 0; customer < customers; customer++) {
      String suffix = "," + customer;
      builder.addExactlyOneOf(
          IntStream.range(0, sites).mapToObj(site -> "x" + site + suffix).toList());
    }
    return builder.build();
  }

  /** Its multipliers are large enough to reward a rotation of the factor. */
  @Property(tries = 8, seed = "5")
  void aScheduleWithPrecedencesIsCertified(@ForAll long seed) {
    int jobs = 7;
    Random random = new Random(seed);
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    for (int job = 0; job < jobs; job++) {
      int index = job;
      int weight = random.nextInt(1, 10);
      builder.addExactlyOneOf(
          IntStream.range(0, jobs).mapToObj(slot -> index + "@" + slot).toList());
      builder.addAtMost(
          IntStream.range(0, jobs)
              .boxed()
              .collect(Collectors.toMap(other -> other + "@" + index, other -> 1)),
          1);
      int earlier = random.nextInt(Math.max(1, job));
      Map<String, Integer> delay = new HashMap<>();
      for (int slot = 0; slot < jobs; slot++) {
        builder.addLinear(job + "@" + slot, weight * (slot + 1));
        delay.put(job + "@" + slot, slot + 1);
        delay.put(earlier + "@" + slot, -slot - 1);
      }
      if (job > 0) {
        builder.addAtLeast(delay, 1);
      }
    }
    assertThat(SOLVER.solve(builder.build().relaxation()).isCertified()).isTrue();
  }

  @Property(tries = 4, seed = "7")
  @Tag("long")
  void aPlantedPartitionIsFound(@ForAll long seed) {
    Random random = new Random(seed);
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    List<List<String>> setsOf = Stream.<List<String>>generate(ArrayList::new).limit(60).toList();
    for (int set = 0; set < 200; set++) {
      builder.addLinear("s" + set, random.nextInt(10, 100));
      IntStream elements =
          set < 15
              ? IntStream.range(4 * set, 4 * set + 4)
              : random.ints(0, 60).distinct().limit(random.nextInt(3, 7));
      for (int element : elements.toArray()) {
        setsOf.get(element).add("s" + set);
      }
    }
    setsOf.forEach(builder::addExactlyOneOf);
    Qubo program = builder.build();
    // The limit leaves no room for the tighter bound, so the search must do without its factor.
    Solver brief =
        Bcm.solver(
            SolverOptions.defaults().withThreads(1).withMaxEpochs(300).withMemoryLimit(2 << 20));
    assertThat(program.isFeasible(program.solve(brief, SEARCH).values())).isTrue();
  }

  @Test
  void aBigMGivesTheBoundOfTheLeastOne() {
    SdpResult least = SOLVER.solve(facilities(1, 3, 6, 6).relaxation());
    SdpResult big = SOLVER.solve(facilities(1, 3, 6, 1e6).relaxation());
    assertThat(big.isCertified()).isTrue();
    assertThat(big.bound()).isCloseTo(least.bound(), withinPercentage(1e-2));
  }

  @Property(tries = 500, seed = "6")
  void aRowWithOneLimitKeepsItsAssignments(@ForAll long seed, @ForAll boolean atMost) {
    Random random = new Random(seed);
    int[] weights =
        IntStream.range(0, 5)
            .map(k -> random.nextInt(-4, 5) * (random.nextInt(3) == 0 ? 50 : 1))
            .toArray();
    ToIntFunction<boolean[]> sum =
        values -> IntStream.range(0, 5).map(k -> values[k] ? weights[k] : 0).sum();
    int limit = sum.applyAsInt(assignment(random.nextInt(), 5)) + random.nextInt(-3, 4);
    Map<String, Integer> terms =
        IntStream.range(0, 5).boxed().collect(Collectors.toMap(k -> "x" + k, k -> weights[k]));
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    Qubo program =
        (atMost ? builder.addAtMost(terms, limit) : builder.addAtLeast(terms, limit)).build();
    for (int bits = 0; bits < 1 << 5; bits++) {
      int value = sum.applyAsInt(assignment(bits, 5));
      assertThat(program.isFeasible(assignment(bits, 5)))
          .isEqualTo(atMost ? value <= limit : value >= limit);
    }
  }

  @Test
  void aProvedContradictionIsCalledInfeasible() {
    Qubo.Builder pigeons =
        Qubo.builder(Qubo.Domain.BINARY)
            .addExactlyOneOf(List.of("a", "b"))
            .addExactlyOneOf(List.of("b", "c"))
            .addExactlyOneOf(List.of("a", "c"));
    assertThatThrownBy(() -> pigeons.build().solve())
        .isInstanceOfSatisfying(
            NoAssignmentException.class, none -> assertThat(none.isInfeasible()).isTrue());
  }

  /** Rows of short decimals, some of them huge, judged in decimal arithmetic. */
  @Property(tries = 3000, seed = "8")
  void aRowAdmitsJustWhatItsDecimalsSay(@ForAll long seed, @ForAll Qubo.Domain domain) {
    Random random = new Random(seed);
    int decimals = random.nextInt(5) == 0 ? -random.nextInt(10, 20) : random.nextInt(9);
    BigDecimal[] weights = new BigDecimal[4];
    Arrays.setAll(
        weights,
        k ->
            BigDecimal.valueOf(
                random.nextInt(-9, 10), random.nextInt(3) == 0 ? -random.nextInt(13) : decimals));
    int low = domain == Qubo.Domain.BINARY ? 0 : -1;
    Function<boolean[], BigDecimal> sum =
        values ->
            IntStream.range(0, 4)
                .mapToObj(k -> weights[k].multiply(BigDecimal.valueOf(values[k] ? 1 : low)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal end =
        sum.apply(assignment(random.nextInt(), 4))
            .add(BigDecimal.valueOf(random.nextInt(-1, 2), random.nextInt(10)))
            .round(new MathContext(13));
    int direction = random.nextBoolean() ? 1 : -1;
    Map<String, BigDecimal> terms =
        IntStream.range(0, 4).boxed().collect(Collectors.toMap(k -> "x" + k, k -> weights[k]));
    Qubo.Builder builder = Qubo.builder(domain);
    Qubo program =
        (direction > 0
                ? builder.addAtMost(terms, end.doubleValue())
                : builder.addAtLeast(terms, end.doubleValue()))
            .build();
    for (int bits = 0; bits < 1 << 4; bits++) {
      boolean[] values = assignment(bits, 4);
      assertThat(program.isFeasible(values))
          .as("%s against %s at %s", terms, end, bits)
          .isEqualTo(direction * sum.apply(values).compareTo(end) <= 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"-2e9, 0.999999, false", "2e9, 2000000000.999999, true", "-1e14, 0.9, false"})
  void aBigMLoosensNoRow(double big, double end, boolean switchedOn) {
    Qubo program =
        Qubo.builder(Qubo.Domain.BINARY).addAtMost(Map.of("a", 1.0, "y", big), end).build();
    assertThat(program.isFeasible(new boolean[] {true, switchedOn})).isFalse();
    assertThat(program.isFeasible(new boolean[] {false, switchedOn})).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "4e15, 1",
    "1e14, 0.01",
    "1e10, 1e-6",
    "1e16, 0.3333333333333333",
    "3.141592653589793e16, 1",
    "1e300, 1e-300"
  })
  void anEndIsNotLostBesideAHugeCoefficient(double huge, double end) {
    Qubo program =
        Qubo.builder(Qubo.Domain.BINARY)
            .addLinear("x", 1)
            .addAtLeast(Map.of("x", huge), end)
            .build();
    assertThat(program.isFeasible(new boolean[] {false})).isFalse();
    assertThat(program.solve(SOLVER, SEARCH).objective()).isEqualTo(1);
  }

  @Test
  void norIsTheLastDigitOfAWholeEnd() {
    Qubo program = Qubo.builder(Qubo.Domain.BINARY).addAtMost(Map.of("x", 1e15), 1e15 - 1).build();
    assertThat(program.isFeasible(new boolean[] {true})).isFalse();
  }

  @Test
  void aComputedEndIsForgivenItsLastBits() {
    Qubo program =
        Qubo.builder(Qubo.Domain.BINARY).addEqual(Map.of("a", 0.7, "b", 0.1), 0.7 + 0.1).build();
    assertThat(program.isFeasible(new boolean[] {true, true})).isTrue();
    Qubo balance =
        Qubo.builder(Qubo.Domain.BINARY).addEqual(Map.of("a", 1, "b", -1), 0.1 + 0.2 - 0.3).build();
    assertThat(balance.isFeasible(new boolean[] {true, true})).isTrue();
  }
}
