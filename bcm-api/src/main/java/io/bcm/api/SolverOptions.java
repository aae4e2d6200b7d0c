package io.bcm.api;

import io.bcm.api.internal.Description;
import io.bcm.api.internal.Require;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Immutable options. Each {@code with} method returns a changed copy, and throws {@link
 * IllegalArgumentException} for a value out of range.
 */
public final class SolverOptions {
  private static final SolverOptions DEFAULTS = new SolverOptions(new Values());
  private static final int MAX_THREADS = 1024;

  /** Never changed once it is published through this final field. */
  private final Values values;

  private SolverOptions(Values values) {
    this.values = values;
  }

  /** Returns the defaults: a gap of 1e-5, a rank that adapts, seed 1, all processors, no limits. */
  public static SolverOptions defaults() {
    return DEFAULTS;
  }

  /** Sets the relative gap to certify, as {@link SdpProblem#gap} defines it. */
  public SolverOptions withGap(double gap) {
    Values next = values.copy();
    next.gap = Require.positive("gap", gap);
    return new SolverOptions(next);
  }

  /** Fixes the factor's number of columns, which otherwise grows as needed. */
  public SolverOptions withRank(int rank) {
    Require.that(rank >= 1, "rank must be at least 1, not " + rank);
    Values next = values.copy();
    next.rank = OptionalInt.of(rank);
    return new SolverOptions(next);
  }

  /** Sets the seed. Equal seeds and options give equal bits on one machine, time limits aside. */
  public SolverOptions withSeed(long seed) {
    Values next = values.copy();
    next.seed = seed;
    return new SolverOptions(next);
  }

  /** Sets the most threads that one solve uses. The result does not depend on it. */
  public SolverOptions withThreads(int threads) {
    Require.that(
        threads >= 1 && threads <= MAX_THREADS,
        "threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    Values next = values.copy();
    next.threads = threads;
    return new SolverOptions(next);
  }

  /** Limits the time of a solve, its certificate included. */
  public SolverOptions withTimeLimit(Duration timeLimit) {
    Require.that(!timeLimit.isNegative(), "the time limit must not be negative");
    Values next = values.copy();
    next.timeLimit = Optional.of(timeLimit);
    return new SolverOptions(next);
  }

  /** Limits the number of epochs. With 0, a solve only bounds its starting point. */
  public SolverOptions withMaxEpochs(long maxEpochs) {
    Require.that(maxEpochs >= 0, "the epoch limit must not be negative, but is " + maxEpochs);
    Values next = values.copy();
    next.maxEpochs = maxEpochs;
    return new SolverOptions(next);
  }

  /**
   * Stops when the Riemannian gradient's norm is at most this. An SDP solve then keeps its rank and
   * pays for no certificate: its bound is Gershgorin's, which is true but loose.
   */
  public SolverOptions withGradientTolerance(double tolerance) {
    Values next = values.copy();
    next.gradientTolerance =
        OptionalDouble.of(Require.positive("the gradient tolerance", tolerance));
    return new SolverOptions(next);
  }

  /** Fixes ω in [1, 2), which {@code auto} otherwise adapts and {@code bcm} leaves at 1. */
  public SolverOptions withOverRelaxation(double omega) {
    Require.that(
        omega >= 1 && omega < 2, "over-relaxation must be at least 1 and below 2, not " + omega);
    Values next = values.copy();
    next.overRelaxation = OptionalDouble.of(omega);
    return new SolverOptions(next);
  }

  /**
   * Sets the order of coordinate steps, which is otherwise cyclic. A problem with constraints takes
   * no such steps.
   */
  public SolverOptions withRule(SelectionRule rule) {
    Values next = values.copy();
    next.rule = Optional.of(rule);
    return new SolverOptions(next);
  }

  /** Sets the oracle that leaves saddle points, which is otherwise Lanczos. */
  public SolverOptions withOracle(SecondOrderOracle oracle) {
    Values next = values.copy();
    next.oracle = Optional.of(oracle);
    return new SolverOptions(next);
  }

  /**
   * Puts {@code bcm2} in its guaranteed mode, with the paper's worst-case threshold, step and
   * Lanczos length. It ends at a point whose curvature is at most ε, with probability 1 − δ. The
   * other built-in SDP solvers hand their answer over to that mode.
   */
  public SolverOptions withGuarantee(double epsilon, double delta) {
    Values next = values.copy();
    next.guarantee = Optional.of(new Guarantee(epsilon, delta));
    return new SolverOptions(next);
  }

  /**
   * Ends a solve with {@link Termination#CUT_OFF} as soon as its bound shows that the optimum is
   * worse than this value: below it when maximizing, above it when minimizing.
   *
   * @since 1.1.0
   */
  public SolverOptions withCutOff(double cutOff) {
    Require.that(!Double.isNaN(cutOff), "the cut-off is NaN");
    Values next = values.copy();
    next.cutOff = OptionalDouble.of(cutOff);
    return new SolverOptions(next);
  }

  /**
   * Sets whether every bound must be a proof, with no chance of failure. A proof needs a
   * factorization, which on a large graph without locality takes far more time and memory than a
   * randomized bound. If it does not fit, the solve ends with {@link Termination#MEMORY_LIMIT}.
   *
   * @since 1.1.0
   */
  public SolverOptions withProofsOnly(boolean proofsOnly) {
    Values next = values.copy();
    next.proofsOnly = proofsOnly;
    return new SolverOptions(next);
  }

  /**
   * Limits the memory that a solve plans to use, beyond the problem itself, to so many bytes. The
   * heap's limit applies in any case. The solve keeps to a rank and to methods that fit, and is
   * refused at once if even its start does not.
   *
   * @since 1.1.0
   */
  public SolverOptions withMemoryLimit(long bytes) {
    Require.that(bytes > 0, "the memory limit must be positive, not " + bytes);
    Values next = values.copy();
    next.memoryLimit = OptionalLong.of(bytes);
    return new SolverOptions(next);
  }

  /**
   * Sets the most {@link SdpResult#infeasibility} that a certified result may have; 1e-6 by
   * default.
   *
   * @since 1.1.0
   */
  public SolverOptions withFeasibility(double feasibility) {
    Values next = values.copy();
    next.feasibility = Require.positive("feasibility", feasibility);
    return new SolverOptions(next);
  }

  /**
   * Starts the constraints' multipliers at earlier ones, as {@link SdpResult#multipliers} gives
   * them, and not at 0.
   *
   * @since 1.1.0
   */
  public SolverOptions withStartMultipliers(double[] multipliers) {
    Require.that(
        Arrays.stream(multipliers).allMatch(Double::isFinite), "a multiplier is not finite");
    Values next = values.copy();
    next.startMultipliers = Arrays.stream(multipliers).boxed().toList();
    return new SolverOptions(next);
  }

  /**
   * Returns the most infeasibility of a certified result.
   *
   * @since 1.1.0
   */
  public double feasibility() {
    return values.feasibility;
  }

  /**
   * Returns a copy of the multipliers to start from; none unless they are set.
   *
   * @since 1.1.0
   */
  public double[] startMultipliers() {
    double[] multipliers = new double[values.startMultipliers.size()];
    for (int k = 0; k < multipliers.length; k++) {
      multipliers[k] = values.startMultipliers.get(k);
    }
    return multipliers;
  }

  /** Adds a listener to those already there. */
  public SolverOptions withListener(SolveListener listener) {
    List<SolveListener> listeners = new ArrayList<>(values.listeners);
    listeners.add(listener);
    Values next = values.copy();
    next.listeners = List.copyOf(listeners);
    return new SolverOptions(next);
  }

  /** Returns the gap to certify. */
  public double gap() {
    return values.gap;
  }

  /** Returns the rank, if it is fixed. */
  public OptionalInt rank() {
    return values.rank;
  }

  /** Returns the seed. */
  public long seed() {
    return values.seed;
  }

  /** Returns the most threads to use. */
  public int threads() {
    return values.threads;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return values.timeLimit;
  }

  /** Returns the epoch limit; {@link Long#MAX_VALUE} if there is none. */
  public long maxEpochs() {
    return values.maxEpochs;
  }

  /** Returns the gradient tolerance, if one is set. */
  public OptionalDouble gradientTolerance() {
    return values.gradientTolerance;
  }

  /** Returns ω, if it is fixed. */
  public OptionalDouble overRelaxation() {
    return values.overRelaxation;
  }

  /** Returns the selection rule, if one is set. */
  public Optional<SelectionRule> rule() {
    return values.rule;
  }

  /** Returns the oracle, if one is set. */
  public Optional<SecondOrderOracle> oracle() {
    return values.oracle;
  }

  /** Returns the parameters of the guaranteed mode, if it is on. */
  public Optional<Guarantee> guarantee() {
    return values.guarantee;
  }

  /**
   * Returns the cut-off, if one is set.
   *
   * @since 1.1.0
   */
  public OptionalDouble cutOff() {
    return values.cutOff;
  }

  /**
   * Returns whether randomized bounds are ruled out.
   *
   * @since 1.1.0
   */
  public boolean proofsOnly() {
    return values.proofsOnly;
  }

  /**
   * Returns the memory limit in bytes, if one is set.
   *
   * @since 1.1.0
   */
  public OptionalLong memoryLimit() {
    return values.memoryLimit;
  }

  /** Returns the listeners, in the order in which they are called. */
  public List<SolveListener> listeners() {
    return values.listeners;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SolverOptions that && values.asList().equals(that.values.asList());
  }

  @Override
  public int hashCode() {
    return values.asList().hashCode();
  }

  @Override
  public String toString() {
    return new Description("SolverOptions")
        .add("gap", gap())
        .add("feasibility", feasibility())
        .add("seed", seed())
        .add("threads", threads())
        .add("rank", rank())
        .add("time limit", timeLimit())
        .addUnless(Long.MAX_VALUE, "epoch limit", maxEpochs())
        .add("memory limit", memoryLimit())
        .add("gradient tolerance", gradientTolerance())
        .add("over-relaxation", overRelaxation())
        .add("rule", rule())
        .add("oracle", oracle())
        .add("with", guarantee())
        .add("cut-off", cutOff())
        .add("proofs only", proofsOnly())
        .addUnless(0, "start multipliers", values.startMultipliers.size())
        .addUnless(0, "listeners", listeners().size())
        .toString();
  }

  /**
   * The parameters of BCM2's guaranteed mode.
   *
   * @param epsilon the curvature to get below, in the units of A
   * @param delta the chance of failure that is accepted
   */
  public record Guarantee(double epsilon, double delta) {
    /** Refuses values out of range. */
    public Guarantee {
      Require.positive("epsilon", epsilon);
      Require.that(delta > 0 && delta < 1, "delta must be between 0 and 1, not " + delta);
    }
  }

  private static final class Values {
    double gap = 1e-5;
    double feasibility = 1e-6;
    List<Double> startMultipliers = List.of();
    OptionalInt rank = OptionalInt.empty();
    long seed = 1;
    int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    Optional<Duration> timeLimit = Optional.empty();
    long maxEpochs = Long.MAX_VALUE;
    OptionalDouble gradientTolerance = OptionalDouble.empty();
    OptionalDouble overRelaxation = OptionalDouble.empty();
    Optional<SelectionRule> rule = Optional.empty();
    Optional<SecondOrderOracle> oracle = Optional.empty();
    Optional<Guarantee> guarantee = Optional.empty();
    OptionalDouble cutOff = OptionalDouble.empty();
    boolean proofsOnly;
    OptionalLong memoryLimit = OptionalLong.empty();
    List<SolveListener> listeners = List.of();

    Values copy() {
      Values copy = new Values();
      copy.gap = gap;
      copy.feasibility = feasibility;
      copy.startMultipliers = startMultipliers;
      copy.rank = rank;
      copy.seed = seed;
      copy.threads = threads;
      copy.timeLimit = timeLimit;
      copy.maxEpochs = maxEpochs;
      copy.gradientTolerance = gradientTolerance;
      copy.overRelaxation = overRelaxation;
      copy.rule = rule;
      copy.oracle = oracle;
      copy.guarantee = guarantee;
      copy.cutOff = cutOff;
      copy.proofsOnly = proofsOnly;
      copy.memoryLimit = memoryLimit;
      copy.listeners = listeners;
      return copy;
    }

    List<Object> asList() {
      return List.of(
          gap,
          feasibility,
          startMultipliers,
          rank,
          seed,
          threads,
          timeLimit,
          maxEpochs,
          gradientTolerance,
          overRelaxation,
          rule,
          oracle,
          guarantee,
          cutOff,
          proofsOnly,
          memoryLimit,
          listeners);
    }
  }
}
