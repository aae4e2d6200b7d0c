package io.bcm.cli;

import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.Termination;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import io.bcm.exact.ExactResult;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.io.internal.program.AssignmentFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a problem, solves and rounds it, and writes the answer. */
final class SolveCommand extends FileCommand {
  List<Path> files = List.of();
  @Nullable Path output;
  @Nullable Path report;
  @Nullable Path factor;
  @Nullable Path dual;
  @Nullable Double timeLimit;
  @Nullable Double searchTime;
  @Nullable Path checkpoint;
  double checkpointEvery = 60;
  @Nullable Path warmStart;
  @Nullable Path startAssignment;
  @Nullable String solver;
  @Nullable String rule;
  @Nullable String oracle;
  @Nullable Integer rank;
  long maxEpochs = Long.MAX_VALUE;
  @Nullable Double overRelaxation;
  @Nullable Double gradientTolerance;
  @Nullable Double epsilon;
  double delta = 1e-6;
  boolean verbose;
  boolean exact;
  @Nullable Integer solutions;
  final ProblemKind kind;

  SolveCommand(ProblemKind kind, String description, String footer) {
    super(description, footer);
    this.kind = kind;
  }

  @Override
  void take(Arguments arguments) {
    files =
        arguments.parameters(
            "FILE",
            Path.class,
            "The inputs, perhaps compressed or in an archive, or - for standard input.");
    super.take(arguments);
    output = arguments.optional("--output", "FILE", Path.class, 3, "Write the answer as CSV.");
    report =
        arguments.optional(
            "--report", "FILE", Path.class, 4, "Write the answer and plots as one HTML page.");
    factor =
        arguments.optional(
            "--factor", "FILE", Path.class, 5, "Write the factor as a Matrix Market array.");
    dual =
        arguments.optional(
            "--dual", "FILE", Path.class, 6, "Write the dual point as a Matrix Market array.");
    timeLimit =
        arguments.optional(
            "--time-limit",
            "SECONDS",
            Double.class,
            7,
            "End by then, with a true bound; for each input.");
    searchTime =
        arguments.optional(
            "--search-time",
            "SECONDS",
            Double.class,
            8,
            "Search this long for a better assignment.");
    checkpoint =
        arguments.optional(
            "--checkpoint", "FILE", Path.class, 9, "Save the solve there, and resume from it.");
    checkpointEvery =
        arguments.orElse(
            checkpointEvery,
            "--checkpoint-every",
            "SECONDS",
            Double.class,
            10,
            "The time between saves (default: 60).");
    warmStart =
        arguments.optional("--warm-start", "FILE", Path.class, 11, "Start from a written factor.");
    startAssignment =
        arguments.optional(
            "--start",
            "FILE",
            Path.class,
            12,
            "Improve on an assignment, given as --output writes it.");
    exact = arguments.flag("--exact", 13, "Go on until the assignment is proved optimal.");
    solutions =
        arguments.optional(
            "--solutions", "K", Integer.class, 14, "Give the K best distinct assignments.");
    solver =
        arguments.optional(
            "--solver",
            "NAME",
            String.class,
            42,
            "auto (the default), bcm, bcm2, rgd, rtr or a plugin.");
    rule =
        arguments.optional(
            "--rule",
            "NAME",
            String.class,
            43,
            "cyclic (the default), permutation, uniform, importance, greedy or a plugin.");
    oracle =
        arguments.optional(
            "--oracle", "NAME", String.class, 44, "lanczos (the default) or a plugin.");
    rank =
        arguments.optional(
            "--rank", "R", Integer.class, 45, "Fix the factor's rank, which otherwise adapts.");
    maxEpochs =
        arguments.orElse(
            maxEpochs, "--max-epochs", "N", Long.class, 46, "Stop after this many epochs.");
    overRelaxation =
        arguments.optional(
            "--over-relaxation", "W", Double.class, 47, "Fix omega, from 1 up to 2.");
    gradientTolerance =
        arguments.optional(
            "--gradient-tolerance",
            "G",
            Double.class,
            48,
            "Stop at this gradient norm, with only a loose bound.");
    epsilon =
        arguments.optional(
            "--epsilon", "E", Double.class, 49, "bcm2: run the guaranteed mode to this curvature.");
    delta =
        arguments.orElse(
            delta,
            "--delta",
            "D",
            Double.class,
            50,
            "bcm2: the guaranteed mode's chance of failure (default: 1e-6).");
    verbose =
        arguments.flag(
            "-v --verbose", 91, "Print the solve's events and counts, and progress lines often.");
  }

  @Override
  boolean shows(String option) {
    return kind.uses(option);
  }

  @Override
  int run(Session session) throws IOException {
    Log.keepTo(verbose ? Log.Detail.EVENTS : Log.Detail.WARNINGS);
    SolverOptions options = solverOptions(session);
    SearchOptions search = searchOptions();
    SolverProvider plugin =
        solver == null ? null : Plugins.load(SolverProvider.class, session.plugins()).get(solver);
    if (files.size() > 1) {
      return new Batch(this, session).run(own -> solve(own, plugin, options, search));
    }
    file = files.get(0);
    return solve(session, plugin, options, search);
  }

  private int solve(
      Session session, @Nullable SolverProvider plugin, SolverOptions options, SearchOptions search)
      throws IOException {
    Outputs outputs = new Outputs(session, this);
    Task task = read(session, kind);
    for (String warning : IdleOptions.of(this, task)) {
      session.warn(warning);
    }
    SearchOptions started = withStart(search, task, session);
    Job job = new Job(this, session, task, plugin, options, outputs);
    Answer answer = job.run(started);
    Summary summary = new Summary(task, answer, statusOf(answer, session), this);
    if (answer.violatedClauses() > 0) {
      session.warn("the hard clauses contradict each other, so no assignment satisfies them all");
    }
    boolean written =
        outputs.write(
            task,
            answer,
            () ->
                Report.render(
                    kind.command() + " " + file.getFileName(), task, answer, summary, job.trace));
    session.out.print(
        json
            ? summary.json(job.resumedFrom, session.warnings, session.seconds())
            : summary.text(verbose, session.seconds()));
    return exitCode(answer, written, session);
  }

  private SearchOptions withStart(SearchOptions search, Task task, Session session)
      throws IOException {
    if (startAssignment == null) {
      return search;
    }
    boolean[] assignment = AssignmentFile.read(startAssignment, task.names());
    if (!task.admits(assignment)) {
      session.warn("the starting assignment violates the constraints, so the answer may be worse");
    }
    return search.withStart(assignment);
  }

  private static int exitCode(Answer answer, boolean written, Session session) {
    Termination status = statusOf(answer, session);
    if (status == Termination.INFEASIBLE) {
      session.complain(
          answer
              .missing()
              .orElse("the problem is infeasible: its constraints contradict each other"));
    }
    if (!written || status == Termination.INFEASIBLE) {
      return Commands.BAD_INPUT;
    }
    return status == Termination.CERTIFIED && answer.missing().isEmpty()
        ? Commands.CERTIFIED
        : Commands.STOPPED_SHORT;
  }

  private static Termination statusOf(Answer answer, Session session) {
    ExactResult branched = answer.exact();
    if (branched != null) {
      return branched.termination();
    }
    return answer.isInfeasible()
        ? Termination.INFEASIBLE
        : session.stopper.wasSignalled() ? Termination.CANCELLED : answer.result().termination();
  }

  private SolverOptions solverOptions(Session session) throws IOException {
    SolverOptions options = commonOptions().withMaxEpochs(maxEpochs);
    options = rank == null ? options : options.withRank(rank);

    options = overRelaxation == null ? options : options.withOverRelaxation(overRelaxation);
    options =
        gradientTolerance == null ? options : options.withGradientTolerance(gradientTolerance);
    options =
        rule == null
            ? options
            : options.withRule(Plugins.load(SelectionRule.class, session.plugins()).get(rule));
    options =
        oracle == null
            ? options
            : options.withOracle(
                Plugins.load(SecondOrderOracle.class, session.plugins()).get(oracle));
    Require.that(
        epsilon == null || "bcm2".equalsIgnoreCase(solver), "--epsilon needs --solver bcm2");
    return epsilon == null ? options : options.withGuarantee(epsilon, delta);
  }

  private SearchOptions searchOptions() {
    SearchOptions search = SearchOptions.defaults().withSeed(seed).withThreads(threads);
    boolean binary = kind.isBinary();
    Require.that(searchTime == null || binary, "--search-time does not apply to " + kind.command());
    Require.that(startAssignment == null || binary, "--start does not apply to " + kind.command());
    Require.that(!exact || binary, "--exact does not apply to " + kind.command());
    Require.that(solutions == null || binary, "--solutions does not apply to " + kind.command());
    search = timeLimit == null ? search : search.withTimeLimit(duration("--time-limit", timeLimit));
    search = solutions == null ? search : search.withSolutions(solutions);
    return searchTime == null
        ? search
        : search.withSearchTime(duration("--search-time", searchTime));
  }

  static Duration duration(String option, double seconds) {
    Require.that(seconds >= 0, option + " must be a number of seconds that is not negative");
    return Duration.ofNanos((long) (seconds * 1e9));
  }
}
