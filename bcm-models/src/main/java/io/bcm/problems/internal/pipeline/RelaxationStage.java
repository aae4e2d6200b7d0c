package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.Progress;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.BoundedProgress;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.GuardedSolver;
import io.bcm.api.internal.HandedOver;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.TunableSolver;
import io.bcm.core.Bcm;
import io.bcm.manifold.internal.kernel.Workers;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Solves the relaxation within its share of the time, and keeps the answer improving meanwhile. */
public final class RelaxationStage {
  /**
   * Unless a user says how far to go, a relaxation with constraints ends after this counted time,
   * but not before it has had so many products.
   */
  private static final double PATIENCE_NANOS = 6e9;

  private static final long LEAST_PRODUCTS = 600;

  /**
   * A relaxation is <i>secondary</i> if other stages give the bound that counts. It ends after this
   * counted time.
   */
  private static final double SECONDARY_PATIENCE_NANOS = 2e9;

  /** About the time of an entry times a column, without constraints. */
  private static final double NANOS_PER_PRODUCT = 1;

  /**
   * The factor is first searched from after so many entries times columns, which take about a
   * second, and after products with so many columns in all, which take ten times as long as that
   * search.
   */
  private static final double FIRST_GLANCE_WORK = 1e9;

  private static final double FIRST_GLANCE_COLUMNS = 4000;

  /** The work grows by this factor from each such search to the next. */
  private static final double GLANCE_SPACING = 3;

  /** A constraint, or a row that has some, costs a product as much as this many entries do. */
  private static final double ENTRIES_PER_CONSTRAINT = 10;

  /** A factor that takes more of the heap is not copied, since the solve did not plan for that. */
  private static final double MOST_GLANCED_HEAP_SHARE = 0.04;

  /** A given result is held to its own gap, with this much room for rechecking it. */
  private static final double RECHECKING_ROOM = 1.1;

  /** Rounding allows no smaller gap. */
  private static final double LEAST_GAP = 1e-11;

  private static final long WAIT_NANOS = 2_000_000;

  /** What the relaxation may spend. */
  record Budget(TimeShares shares, boolean isSecondary) {}

  private final Course course;
  private final SdpProblem problem;
  private final BiConsumer<Factor, Deadline> glance;
  private final LongFunction<Budget> budgetWithin;
  private final Prospect prospect = new Prospect();
  private final double entries;
  private double glanceColumns;
  private double patienceNanos = Double.POSITIVE_INFINITY;
  private Budget budget;

  /** Why this stage has stopped the solver, if it has. */
  private @Nullable Termination cutShort;

  /**
   * The budget depends on the solver's memory limit, which decides whether a tighter bound follows.
   */
  RelaxationStage(
      Course course, BiConsumer<Factor, Deadline> glance, LongFunction<Budget> budgetWithin) {
    this.course = course;
    this.glance = glance;
    this.budgetWithin = budgetWithin;
    budget = budgetWithin.apply(Long.MAX_VALUE);
    problem = course.relaxation;
    StoredMatrix cost = course.cost;
    entries =
        (cost.dense == null
                ? cost.size() + cost.sparse.entries()
                : (double) cost.size() * cost.size())
            + (problem.hasConstraints()
                ? ENTRIES_PER_CONSTRAINT * (cost.size() + problem.constraints().size())
                : 0);
    glanceColumns = Math.max(FIRST_GLANCE_COLUMNS, FIRST_GLANCE_WORK / entries);
  }

  /** Verifies a result from anywhere against the gap and the infeasibility that it claims. */
  public static SdpResult checked(SdpProblem problem, SdpResult given, int threads) {
    double gap = RECHECKING_ROOM * given.gap();
    double infeasibility = RECHECKING_ROOM * Math.min(1, given.infeasibility().orElse(0));
    return Bcm.check(
        problem,
        given,
        SolverOptions.defaults()
            .withCutOff(given.sense().sign() * Double.POSITIVE_INFINITY)
            .withGap(Double.isFinite(gap) ? Math.max(LEAST_GAP, gap) : 1)
            .withFeasibility(Math.max(LEAST_GAP, infeasibility))
            .withThreads(threads));
  }

  /** Returns a solver whose work is done: it answers with a result, which the stage then checks. */
  public static Solver answeringWith(SdpResult given, SdpProblem relaxation) {
    Require.that(
        given.factor().rows() == relaxation.size() && given.sense() == relaxation.sense(),
        "the result is not one of this problem: its size or its sense differs");
    // Any other kind of solver would get a thread of its own, and be kept from constraints.
    return (TunableSolver) (problem, start, tuning) -> given;
  }

  SdpResult run(Solver solver) {
    SdpResult result =
        checked(
            problem,
            solver instanceof TunableSolver tunable
                ? tunable.solve(problem, null, this::tuned)
                : solveForeign(GuardedSolver.of(solver)),
            course.options.threads());
    return cutShort != null
            && result.termination() == Termination.CANCELLED
            && !course.deadline.isInterrupted()
        ? result.endedBy(cutShort, result.effort())
        : result;
  }

  private SolverOptions tuned(SolverOptions given) {
    budget = budgetWithin.apply(given.memoryLimit().orElse(Long.MAX_VALUE));
    SolverOptions usual = SolverOptions.defaults();
    boolean isUsual =
        given.gap() >= usual.gap()
            && given.feasibility() >= usual.feasibility()
            && given.maxEpochs() == usual.maxEpochs();
    boolean isTimed = course.deadline.isTimed() || given.timeLimit().isPresent();
    if (isUsual
        && (budget.isSecondary || (problem.hasConstraints() && course.standing.isSettled()))) {
      patienceNanos = SECONDARY_PATIENCE_NANOS;
    } else if (isUsual && problem.hasConstraints() && !isTimed) {
      patienceNanos = PATIENCE_NANOS;
    }
    SolverOptions options = given.withListener(progress -> watch(progress, given.gap()));
    Duration share = Duration.ofNanos(budget.shares.most().leftNanos());
    boolean shorter =
        budget.shares.most().isTimed() && share.compareTo(given.timeLimit().orElse(share)) <= 0;
    return shorter ? options.withTimeLimit(share) : options;
  }

  private void watch(Progress progress, double wantedGap) {
    BoundedProgress own =
        progress instanceof BoundedProgress bounded && bounded.problem() == problem
            ? bounded
            : null;
    if (course.reporter.isDue()) {
      course.reporter.report(
          own == null
              ? course.standing.objectiveBound()
              : course.standing.objectiveBoundWith(own.bound()));
    }
    if (course.deadline.isInterrupted() && own != null) {
      own.interrupt();
    } else if (course.deadline.isInterrupted()) {
      progress.stop();
    } else if (own != null && hasHadItsWork(own)) {
      cutShort = Termination.EPOCH_LIMIT;
      progress.stop();
    } else if (own != null) {
      glanceIfDue(own);
    }
    if (course.deadline.isTimed()) {
      prospect.add((double) progress.elapsed().toNanos(), progress.estimatedGap());
      if (budget.shares.sure().hasPassed()
          && !prospect.pays(
              (double) budget.shares.most().leftNanos(), wantedGap, distanceAt(progress.value()))) {
        cutShort = Termination.TIME_LIMIT;
        progress.stop();
      }
    }
  }

  private boolean hasHadItsWork(BoundedProgress progress) {
    double nanos =
        problem.hasConstraints()
            ? progress.countedNanos()
            : NANOS_PER_PRODUCT * entries * progress.rank() * progress.evaluations();
    return nanos > patienceNanos
        && (progress.evaluations() >= LEAST_PRODUCTS
            || budget.isSecondary
            || course.standing.isSettled());
  }

  /** The work is counted, so that the answer does not depend on the clock. */
  private void glanceIfDue(Progress progress) {
    double columns = (double) progress.rank() * progress.evaluations();
    double bytes = (double) Double.BYTES * problem.size() * progress.rank();
    if (columns >= glanceColumns
        && bytes <= MOST_GLANCED_HEAP_SHARE * Memory.usableBytes()
        && !course.standing.isSettled()) {
      glanceColumns = GLANCE_SPACING * columns;
      glance.accept(
          Factor.of(
              problem.size(), progress.rank(), new HandedOver(progress.point(), progress.rank())),
          budget.shares.most());
    }
  }

  private double distanceAt(double value) {
    boolean useless =
        course.standing.sign * value >= course.standing.span.ceiling()
            || !course.standing.hasAssignment();
    return useless ? Double.POSITIVE_INFINITY : problem.gap(value, course.standing.objective());
  }

  /** An interrupt is the only way to end a solver whose options are out of reach. */
  private SdpResult solveForeign(Solver solver) {
    if (!budget.shares.most().isTimed()) {
      return solver.solve(problem);
    }
    FutureTask<SdpResult> task = new FutureTask<>(() -> solver.solve(problem));
    Thread helper = new Thread(task, "bcm-relaxation");
    helper.setDaemon(true);
    helper.start();
    try {
      while (!task.isDone() && !budget.shares.most().hasPassed()) {
        LockSupport.parkNanos(WAIT_NANOS);
        course.reporter.reportIfDue();
      }
    } finally {
      cutShort = task.isDone() ? null : Termination.TIME_LIMIT;
      helper.interrupt();
      Workers.await(helper);
    }
    return resultOf(task);
  }

  private static SdpResult resultOf(FutureTask<SdpResult> finished) {
    try {
      return finished.get();
    } catch (ExecutionException | InterruptedException failure) {
      if (failure.getCause() instanceof RuntimeException thrown) {
        throw thrown;
      } else if (failure.getCause() instanceof Error thrown) {
        throw thrown;
      }
      throw new IllegalStateException("the solver failed", failure);
    }
  }
}
