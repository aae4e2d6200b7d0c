package io.bcm.cli;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Setting;
import io.bcm.api.internal.TunableSolver;
import io.bcm.cli.report.Trace;
import io.bcm.core.Bcm;
import io.bcm.core.CheckpointFile;
import io.bcm.exact.ExactSolver;
import io.bcm.manifold.internal.kernel.WarmUp;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.SearchProgress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One solve of a command: the library's solvers, with the command's files, clock and listeners. */
final class Job implements TunableSolver {
  /**
   * The shares of a time limit by which a bare relaxation and a whole solve must end, to leave time
   * for writing.
   */
  private static final double RELAXATION_SHARE = 0.9;

  private static final double SOLVE_SHARE = 0.97;

  /** No more is kept back than the share of so many seconds, however long the limit. */
  private static final double LONGEST_COUNTED_SECONDS = 100;

  /** About what the launcher and the JVM take before the clock here starts. */
  private static final double LAUNCH_SECONDS = 0.12;

  final Trace trace = new Trace();
  final OptionalLong resumedFrom;
  private final SolveCommand command;
  private final Session session;
  private final Task task;
  private final @Nullable SolverProvider plugin;
  private final SolverOptions options;
  private final Outputs outputs;
  private final @Nullable Factor warmStart;
  private final @Nullable CheckpointFile saves;
  private final @Nullable ProgressLine line;

  Job(
      SolveCommand command,
      Session session,
      Task task,
      @Nullable SolverProvider plugin,
      SolverOptions given,
      Outputs outputs)
      throws IOException {
    this.command = command;
    this.session = session;
    this.task = task;
    this.plugin = plugin;
    this.outputs = outputs;
    warmStart = command.warmStart == null ? null : FileCommand.readArray(command.warmStart);
    saves =
        command.checkpoint == null
            ? null
            : CheckpointFile.open(
                command.checkpoint, task.relaxation, saveInterval(), outputs::checkpointFailed);
    resumedFrom = saves == null ? OptionalLong.empty() : saves.savedEpoch();
    if (resumedFrom.isPresent() && !command.quiet) {
      session.note("Resuming from epoch " + resumedFrom.getAsLong() + " of " + command.checkpoint);
    }
    if (resumedFrom.isPresent() && warmStart != null) {
      session.warn("--warm-start is not used, because the checkpoint exists");
    }
    line = command.quiet ? null : new ProgressLine(session, command.verbose);
    SolverOptions heard = given.withListener(WarmUp.chooseFor(task.relaxation));
    heard =
        command.report == null || task instanceof SearchTask ? heard : heard.withListener(trace);
    options = line == null ? heard : heard.withListener(line);
  }

  private Duration saveInterval() {
    return SolveCommand.duration("--checkpoint-every", command.checkpointEvery);
  }

  Answer run(SearchOptions search) throws IOException {
    session.stopper.solveBegins();
    try {
      return task instanceof SearchTask searched ? assign(searched, search) : relax();
    } catch (UncheckedIOException refusal) {
      throw Objects.requireNonNull(refusal.getCause());
    } finally {
      session.clearLive();
    }
  }

  private Answer relax() {
    Optional<Duration> limit = options.timeLimit();
    return task.answer(
        solveWith(
            limit.isEmpty()
                ? options
                : options.withTimeLimit(remaining(limit.get(), RELAXATION_SHARE))));
  }

  private Answer assign(SearchTask searched, SearchOptions given) {
    Optional<Duration> limit = given.timeLimit();
    SearchOptions search =
        limit.isEmpty() ? given : given.withTimeLimit(remaining(limit.get(), SOLVE_SHARE));
    if (!command.settings().isOn(Setting.EXACT)) {
      return searched.answer(
          this,
          line == null && command.report == null ? search : search.withListener(this::hear),
          null);
    }
    ExactSolver exact =
        ExactSolver.defaults().withSolverOptions(options).withSolver(this).withListener(this::hear);
    exact =
        command.checkpoint == null
            ? exact
            : exact.withCheckpoint(command.checkpoint, saveInterval(), outputs::checkpointFailed);
    return searched.answer(this, search, exact);
  }

  private void hear(SearchProgress progress) {
    if (progress.stage() == SearchProgress.Stage.TREE) {
      WarmUp.useFastest();
    }
    trace.onSearch(progress);
    if (line != null) {
      line.onSearch(progress);
    }
  }

  @Override
  public SdpResult solve(
      SdpProblem problem, @Nullable Factor start, UnaryOperator<SolverOptions> tuning) {
    return solveWith(tuning.apply(options));
  }

  private SdpResult solveWith(SolverOptions chosen) {
    return saves == null
        ? solverOf(chosen).solve(task.relaxation, warmStart)
        : saves.solve(this::solverOf, chosen, warmStart);
  }

  private Solver solverOf(SolverOptions chosen) {
    return plugin == null ? Bcm.solver(chosen) : Bcm.solver(plugin, chosen);
  }

  private Duration remaining(Duration whole, double share) {
    double limit = Deadline.nanosOf(whole) / 1e9;
    double keptBack = (1 - share) * Math.min(limit, LONGEST_COUNTED_SECONDS) + LAUNCH_SECONDS;
    return SolveCommand.duration("--time-limit", Math.max(0, limit - keptBack - session.seconds()));
  }
}
