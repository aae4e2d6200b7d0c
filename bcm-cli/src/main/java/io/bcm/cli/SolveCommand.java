package io.bcm.cli;

import io.bcm.api.Factor;
import io.bcm.api.Plugins;
import io.bcm.api.SdpResult;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.Termination;
import io.bcm.api.internal.Require;
import io.bcm.core.Bcm;
import io.bcm.core.CheckpointFile;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.formats.AssignmentFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Reads a problem, solves and rounds it, and writes the answer. */
abstract class SolveCommand extends FileCommand {
  /**
   * The shares of a time limit by which the solve and the search must end, to leave time for
   * writing.
   */
  private static final double SOLVE_SHARE = 0.9;

  private static final double SEARCH_SHARE = 0.97;

  /** About what the launcher and the JVM take before the clock here starts. */
  private static final double LAUNCH_SECONDS = 0.12;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      order = 3,
      description = "Write the answer as CSV.")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 4,
      description = "Write the answer and plots as one HTML page.")
  @Nullable Path report;

  @Option(
      names = "--factor",
      paramLabel = "FILE",
      order = 5,
      description = "Write the factor as a Matrix Market array.")
  @Nullable Path factor;

  @Option(
      names = "--dual",
      paramLabel = "FILE",
      order = 6,
      description = "Write the dual point as a Matrix Market array.")
  @Nullable Path dual;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 7,
      description = "End the whole command by then, with a true bound.")
  @Nullable Double timeLimit;

  @Option(
      names = "--search-time",
      paramLabel = "SECONDS",
      order = 8,
      description = "Search this long for a better assignment.")
  @Nullable Double searchTime;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      order = 9,
      description = "Save the solve there, and resume from it.")
  @Nullable Path checkpoint;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      order = 10,
      description = "The time between saves (default: 60).")
  double checkpointEvery = 60;

  @Option(
      names = "--warm-start",
      paramLabel = "FILE",
      order = 11,
      description = "Start from a written factor.")
  @Nullable Path warmStart;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      order = 12,
      description = "Improve on an assignment, given as --output writes it.")
  @Nullable Path startAssignment;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      order = 42,
      description = "auto (the default), bcm, bcm2, rgd, rtr or a plugin.")
  @Nullable String solver;

  @Option(
      names = "--rule",
      paramLabel = "NAME",
      order = 43,
      description = "cyclic (the default), permutation, uniform, importance, greedy or a plugin.")
  @Nullable String rule;

  @Option(
      names = "--oracle",
      paramLabel = "NAME",
      order = 44,
      description = "lanczos (the default) or a plugin.")
  @Nullable String oracle;

  @Option(
      names = "--rank",
      paramLabel = "R",
      order = 45,
      description = "Fix the factor's rank, which otherwise adapts.")
  @Nullable Integer rank;

  @Option(
      names = "--max-epochs",
      paramLabel = "N",
      order = 46,
      description = "Stop after this many epochs.")
  long maxEpochs = Long.MAX_VALUE;

  @Option(
      names = "--over-relaxation",
      paramLabel = "W",
      order = 47,
      description = "Fix omega, from 1 up to 2.")
  @Nullable Double overRelaxation;

  @Option(
      names = "--gradient-tolerance",
      paramLabel = "G",
      order = 48,
      description = "Stop at this gradient norm, with only a loose bound.")
  @Nullable Double gradientTolerance;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      order = 49,
      description = "bcm2: run the guaranteed mode to this curvature.")
  @Nullable Double epsilon;

  @Option(
      names = "--delta",
      paramLabel = "D",
      order = 50,
      description = "bcm2: the guaranteed mode's chance of failure (default: 1e-6).")
  double delta = 1e-6;

  @Option(
      names = {"-v", "--verbose"},
      order = 91,
      description = "Print progress lines often, and the solve's counts.")
  boolean verbose;

  private final ProblemKind kind;

  SolveCommand(ProblemKind kind) {
    this.kind = kind;
  }

  @Override
  public final int run(Session session) throws IOException {
    SolverOptions options = solverOptions(session);
    SearchOptions search = searchOptions();
    Function<SolverOptions, Solver> solvers =
        solver == null
            ? Bcm::solver
            : Plugins.load(SolverProvider.class, session.plugins()).get(solver)::create;
    Outputs outputs = new Outputs(session, this);
    Task task = read(session, kind);
    search =
        startAssignment == null
            ? search
            : search.withStart(AssignmentFile.read(startAssignment, task.names()));
    Factor start = warmStart == null ? null : readArray(warmStart);
    CheckpointFile saves =
        checkpoint == null
            ? null
            : CheckpointFile.open(
                checkpoint,
                task.relaxation,
                duration("--checkpoint-every", checkpointEvery),
                outputs::checkpointFailed);
    OptionalLong resumedFrom = saves == null ? OptionalLong.empty() : saves.savedEpoch();
    if (resumedFrom.isPresent() && !quiet) {
      session.note("Resuming from epoch " + resumedFrom.getAsLong() + " of " + checkpoint);
    }
    if (resumedFrom.isPresent() && start != null) {
      session.warn("--warm-start is not used, because the checkpoint exists");
    }

    Trace trace = new Trace();
    options = report == null ? options : options.withListener(trace);
    options = quiet ? options : options.withListener(new ProgressLine(session, verbose));
    options =
        timeLimit == null
            ? options
            : options.withTimeLimit(remaining(session, timeLimit, SOLVE_SHARE));
    session.stopper.solveBegins();
    SdpResult result =
        saves == null
            ? solvers.apply(options).solve(task.relaxation, start)
            : saves.solve(solvers, options, start);
    if (session.terminal && !quiet && searchTime != null) {
      session.live("searching for up to " + Text.number(searchTime, 3) + " s");
    }
    Answer answer =
        task.answer(
            result,
            timeLimit == null
                ? search
                : search.withTimeLimit(remaining(session, timeLimit, SEARCH_SHARE)));
    session.clearLive();

    Termination status =
        session.stopper.wasSignalled() ? Termination.CANCELLED : result.termination();
    Summary summary = new Summary(task, answer, status, gap);
    boolean written =
        outputs.write(
            task,
            answer,
            () ->
                Report.render(
                    kind.command() + " " + file.getFileName(), task, answer, summary, trace));
    session.out.print(
        json
            ? summary.json(resumedFrom, session.seconds())
            : summary.text(verbose, session.seconds()));
    return !written
        ? Commands.BAD_INPUT
        : status == Termination.CERTIFIED ? Commands.CERTIFIED : Commands.STOPPED_SHORT;
  }

  private SolverOptions solverOptions(Session session) throws IOException {
    SolverOptions options = commonOptions().withMaxEpochs(maxEpochs);
    options = rank == null ? options : options.withRank(rank);
    options =
        timeLimit == null ? options : options.withTimeLimit(duration("--time-limit", timeLimit));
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
    boolean binary = kind != ProblemKind.SOLVE && kind != ProblemKind.ROTATIONS;
    Require.that(searchTime == null || binary, "--search-time does not apply to " + kind.command());
    Require.that(startAssignment == null || binary, "--start does not apply to " + kind.command());
    return searchTime == null
        ? search
        : search.withSearchTime(duration("--search-time", searchTime));
  }

  private static Duration duration(String option, double seconds) {
    Require.that(seconds >= 0, option + " must be a number of seconds that is not negative");
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  /** Keeps back no more than the share of 100 seconds, however long the limit. */
  private static Duration remaining(Session session, double limit, double share) {
    return duration(
        "--time-limit",
        Math.max(
            0, limit - (1 - share) * Math.min(limit, 100) - LAUNCH_SECONDS - session.seconds()));
  }
}
