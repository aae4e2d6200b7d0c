package io.bcm.problems;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.GuardedSolver;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.model.BinaryAccess;
import io.bcm.problems.internal.model.DecimalScale;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.pipeline.Proofs;
import io.bcm.problems.internal.pipeline.Trust;
import io.bcm.problems.internal.search.FeasibleSearch;
import io.bcm.problems.internal.search.Neighbourhood;
import io.bcm.problems.internal.search.Rounding;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem over two-valued variables that is a quadratic form in ±1 spins. It is solved by its
 * relaxation, random hyperplanes (Goemans and Williamson, 1995) and simulated annealing. Immutable.
 */
public abstract sealed class BinaryProblem permits MaxCut, Bisection, Communities, Qubo, Max2Sat {
  static {
    BinaryAccess.register(new Opener());
  }

  private final List<String> names;

  BinaryProblem(List<String> names) {
    this.names = names;
  }

  /** Returns the variables' names, in the order of assignments. */
  public final List<String> names() {
    return names;
  }

  /**
   * Returns the relaxation, in the units of the objective. Its first rows stand for the variables;
   * a problem with linear terms has one more, which stands for true.
   */
  public abstract SdpProblem relaxation();

  /** Returns the objective of an assignment, from the problem's own data. */
  public final double objective(boolean[] assignment) {
    requireOneValueEach(assignment);
    return evaluate(assignment);
  }

  /** Returns whether an assignment satisfies the problem's linear constraints. */
  public final boolean isFeasible(boolean[] assignment) {
    requireOneValueEach(assignment);
    for (LinearRow constraint : constraints()) {
      if (!constraint.holds(assignment)) {
        return false;
      }
    }
    return true;
  }

  private void requireOneValueEach(boolean[] assignment) {
    Require.that(
        assignment.length == names.size(),
        "there are " + assignment.length + " values for " + names.size() + " variables");
  }

  /** Solves with the default solver and search; see {@link #round}. */
  public final BinarySolution solve() {
    return solve(Bcm.solver(SolverOptions.defaults()), SearchOptions.defaults());
  }

  /** Solves the relaxation with the given solver, and rounds it. */
  public final BinarySolution solve(Solver solver, SearchOptions search) {
    return round(GuardedSolver.of(solver).solve(relaxation()), search);
  }

  /**
   * Rounds a result of {@link #relaxation}, certified or not. One that BCM did not make for this
   * very problem is {@linkplain Bcm#check checked} first. An interrupt ends the search early. If a
   * randomized bound shows the assignment optimal, a proof of that bound is tried, and the solution
   * then holds the result with that proof.
   *
   * @throws NoAssignmentException if none is found that satisfies the linear constraints
   */
  public final BinarySolution round(SdpResult result, SearchOptions search) {
    SdpProblem relaxation = relaxation();
    long began = System.nanoTime();
    SdpResult relaxed = Trust.checked(relaxation, result, search.threads());
    double resolution = resolution();
    List<boolean[]> ranked =
        withRunnersUp(bestAssignment(relaxed, search, resolution), relaxed, search, began);
    boolean[] assignment = ranked.get(0);
    SdpResult bounded = relaxed;
    boolean restsOnBound = restsOnBound(assignment, relaxed, resolution);
    if (restsOnBound) {
      Optional<Duration> timeLeft =
          search.timeLimit().map(limit -> limit.minusNanos(System.nanoTime() - began));
      SdpResult proved = Proofs.tryFor(relaxation, relaxed, timeLeft);
      bounded = isProven(assignment, proved, resolution) ? proved : relaxed;
    }

    return solutionOf(
        ranked,
        isProven(assignment, bounded, resolution),
        restsOnBound ? bounded.certificate().failureProbability() : 0,
        bounded);
  }

  private BinarySolution solutionOf(
      List<boolean[]> ranked, boolean optimal, double failureProbability, SdpResult relaxed) {
    List<BinarySolution> runnersUp = new ArrayList<>();
    double best = evaluate(ranked.get(0));
    for (boolean[] other : ranked.subList(1, ranked.size())) {
      double objective = evaluate(other);
      boolean tied = optimal && objective == best;
      runnersUp.add(
          new BinarySolution(
              names,
              other,
              objective,
              tied,
              tied ? failureProbability : 0,
              violations(other),
              relaxed,
              List.of()));
    }
    return new BinarySolution(
        names,
        ranked.get(0),
        best,
        optimal,
        failureProbability,
        violations(ranked.get(0)),
        relaxed,
        List.copyOf(runnersUp));
  }

  private List<boolean[]> withRunnersUp(
      boolean[] best, SdpResult relaxed, SearchOptions search, long began) {
    if (search.solutions() == 1 || violations(best) > 0) {
      return List.of(best);
    }
    Memory.require(3.0 * search.solutions() * names.size(), search.solutions() + " assignments");
    SearchOptions rest =
        search.timeLimit().isEmpty()
            ? search
            : search.withTimeLimit(
                Collections.max(
                    List.of(
                        Duration.ZERO,
                        search.timeLimit().get().minusNanos(System.nanoTime() - began))));

    return ranked(
        new Neighbourhood((StoredMatrix) relaxation().cost(), relaxed.sense(), this::admits, rest)
            .around(spinsOf(best), relaxed.factor()).stream().map(this::assignmentOf).toList());
  }

  private boolean admits(boolean[] spins) {
    boolean[] assignment = assignmentOf(spins);
    return isFeasible(assignment) && violations(assignment) == 0;
  }

  /** Sorts by the problem's own data. */
  private List<boolean[]> ranked(List<boolean[]> assignments) {
    double[] values =
        assignments.stream()
            .mapToDouble(assignment -> -relaxation().sense().sign() * evaluate(assignment))
            .toArray();
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> values[k]))
        .map(assignments::get)
        .toList();
  }

  /** Compares by the problem's own data, so that no rounding makes a longer search worse. */
  private boolean[] bestAssignment(SdpResult relaxed, SearchOptions search, double resolution) {
    Optional<boolean[]> start = search.start();
    start.ifPresent(this::requireOneValueEach);
    Predicate<boolean[]> optimal = spins -> isProven(assignmentOf(spins), relaxed, resolution);
    if (!constraints().stream().allMatch(LinearRow::isRedundant) || relaxation().hasConstraints()) {
      return bestFeasible(relaxed, search, optimal);
    }
    Rounding rounding = new Rounding((StoredMatrix) searchCost(), relaxed.sense(), search);
    Optional<boolean[]> given = start.map(this::spinsOf);
    boolean[] best = given.map(this::assignmentOf).orElse(null);
    for (boolean[] spins : rounding.search(relaxed.factor(), given, optimal)) {
      boolean[] found = repair(assignmentOf(spins), rounding);
      best = best == null || isBetter(found, best) ? found : best;
    }
    return Objects.requireNonNull(best);
  }

  private boolean[] bestFeasible(
      SdpResult relaxed, SearchOptions search, Predicate<boolean[]> optimal) {
    List<LinearRow> rows = constraints();
    for (int k = 0; k < rows.size(); k++) {
      if (rows.get(k).isImpossible()) {
        throw new NoAssignmentException(
            "the problem is infeasible: no assignment satisfies constraint " + (k + 1),
            true,
            relaxed);
      }
    }
    if (relaxed.termination() == Termination.INFEASIBLE) {
      throw new NoAssignmentException(
          "the problem is infeasible: its constraints contradict each other", true, relaxed);
    }
    Optional<boolean[]> start = search.start().map(this::spinsOf);
    List<boolean[]> candidates = new ArrayList<>(start.stream().toList());
    candidates.addAll(
        new FeasibleSearch(
                (StoredMatrix) relaxation().cost(), relaxed.sense(), names.size(), rows, search)
            .search(relaxed.factor(), start, optimal));
    boolean[] best = null;
    for (boolean[] spins : candidates) {
      boolean[] found = assignmentOf(spins);
      best = isFeasible(found) && (best == null || isBetter(found, best)) ? found : best;
    }
    if (best == null) {
      throw new NoAssignmentException(
          "no assignment was found that satisfies the constraints", false, relaxed);
    }
    return best;
  }

  private boolean isBetter(boolean[] assignment, boolean[] other) {
    int fewerViolations = violations(other) - violations(assignment);
    return fewerViolations == 0
        ? relaxation().sense().sign() * (evaluate(assignment) - evaluate(other)) > 0
        : fewerViolations > 0;
  }

  final boolean[] spinsOf(boolean[] assignment) {
    boolean[] spins = Arrays.copyOf(assignment, relaxation().size());
    Arrays.fill(spins, assignment.length, spins.length, true);
    return spins;
  }

  /**
   * Flipping all spins changes nothing, so the extra spin is made true, or else the first false.
   */
  final boolean[] assignmentOf(boolean[] spins) {
    boolean truth = spins.length > names.size() ? spins[names.size()] : !spins[0];
    boolean[] assignment = new boolean[names.size()];
    for (int k = 0; k < assignment.length; k++) {
      assignment[k] = spins[k] == truth;
    }
    return assignment;
  }

  /** Returns whether an assignment is optimal by the bound, and not known to be without it. */
  private boolean restsOnBound(boolean[] assignment, SdpResult relaxed, double resolution) {
    return isProven(assignment, relaxed, resolution)
        && !leavesNoRoom(assignment, ceiling(), resolution);
  }

  private boolean isProven(boolean[] assignment, SdpResult relaxed, double resolution) {
    return leavesNoRoom(
        assignment, Math.min(relaxed.sense().sign() * relaxed.bound(), ceiling()), resolution);
  }

  /** Takes a bound that is signed for maximizing. */
  private boolean leavesNoRoom(boolean[] assignment, double bound, double resolution) {
    int sign = relaxation().sense().sign();
    double room = bound - sign * evaluate(assignment);
    double rounding = 1e-13 * ((StoredMatrix) relaxation().cost()).absoluteSum;
    return violations(assignment) == 0
        && (resolution == 0 || room + rounding < resolution || isPerfect(assignment));
  }

  abstract double evaluate(boolean[] assignment);

  /**
   * Returns a number of which any two objectives differ by a whole multiple; 0 if all are equal.
   */
  abstract double resolution();

  /** Returns the {@link DecimalScale} of the objective's coefficients, as they were given. */
  double decimalScale() {
    return DecimalScale.NONE;
  }

  /** Returns a bound that is known without the relaxation, signed for maximizing. */
  double ceiling() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns whether an assignment reaches the ceiling, judged without rounding. */
  boolean isPerfect(boolean[] assignment) {
    return false;
  }

  List<LinearRow> constraints() {
    return List.of();
  }

  CostMatrix searchCost() {
    return relaxation().cost();
  }

  boolean[] repair(boolean[] assignment, Rounding rounding) {
    return assignment;
  }

  int violations(boolean[] assignment) {
    return 0;
  }

  /** Returns the hard clauses as constraints. The relaxation has only their penalties. */
  List<LinearRow> hardClauses() {
    return List.of();
  }

  /** A class, since a lambda would cost every start some milliseconds. */
  private static final class Opener implements Function<Object, BinaryAccess> {
    @Override
    public BinaryAccess apply(Object problem) {
      return ((BinaryProblem) problem).new Access();
    }
  }

  private final class Access extends BinaryAccess {
    @Override
    public List<LinearRow> constraints() {
      return Stream.concat(BinaryProblem.this.constraints().stream(), hardClauses().stream())
          .toList();
    }

    @Override
    public double resolution() {
      return BinaryProblem.this.resolution();
    }

    @Override
    public double decimalScale() {
      return BinaryProblem.this.decimalScale();
    }

    @Override
    public boolean admits(boolean[] spins) {
      return BinaryProblem.this.admits(spins);
    }

    @Override
    public boolean[] spinsOf(boolean[] assignment) {
      return BinaryProblem.this.spinsOf(assignment);
    }

    @Override
    public boolean[] assignmentOf(boolean[] spins) {
      return BinaryProblem.this.assignmentOf(spins);
    }

    @Override
    public BinarySolution solutionOf(
        List<boolean[]> assignments, boolean optimal, SdpResult relaxed) {
      return BinaryProblem.this.solutionOf(ranked(assignments), optimal, 0, relaxed);
    }
  }
}
