package io.bcm.cli;

import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.Termination;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Setting;
import io.bcm.api.internal.Settings;
import io.bcm.cli.report.Report;
import io.bcm.cli.report.Trace;
import io.bcm.exact.ExactResult;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.pipeline.SearchSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a problem, solves and rounds it, and writes the answer. */
final class SolveCommand extends FileCommand {
  /** A cut-off serves a program that solves many related problems, and has no status here. */
  private static final List<Setting> SETTINGS =
      List.copyOf(EnumSet.complementOf(EnumSet.of(Setting.CUT_OFF)));

  private static final List<String> OF_ASSIGNMENTS =
      List.of("--search-time", "--start", "--exact", "--solutions");

  List<Path> files = List.of();
  @Nullable Path output;
  @Nullable Path report;
  @Nullable Path factor;
  @Nullable Path dual;

  @Nullable Path checkpoint;
  double checkpointEvery = 60;
  @Nullable Path warmStart;
  @Nullable Path startAssignment;
  boolean verbose;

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
            "--report", "FILE", Path.class, 4, "Write a picture of the answer as one HTML page.");
    factor =
        arguments.optional(
            "--factor", "FILE", Path.class, 5, "Write the factor as a Matrix Market array.");
    dual =
        arguments.optional(
            "--dual", "FILE", Path.class, 6, "Write the dual point as a Matrix Market array.");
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
    arguments.settings(SETTINGS, given);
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
    Settings settings = settings();
    SolverOptions options = solverOptions();
    SearchOptions search = SearchSettings.of(settings, options);
    SolverProvider plugin = settings.solver(Settings.discovered()).orElse(null);
    Require.that(
        !settings.has(Setting.EPSILON) || solverName().equals("bcm2"),
        "--epsilon needs --solver bcm2");
    for (String option : OF_ASSIGNMENTS) {
      Require.that(
          kind.uses(option) || !wasGiven(option), option + " does not apply to " + kind.command());
    }
    for (String option : List.of("--exact", "--solutions")) {
      Require.that(
          !hasManyParts() || !wasGiven(option),
          option
              + " does not apply with "
              + (parts() == 2 ? "--resolution" : "--parts " + parts)
              + "; it needs two parts"
              + (kind == ProblemKind.COMMUNITIES ? " at the resolution 1" : ""));
    }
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
    if (startAssignment != null
        && task instanceof SearchTask searched
        && !searched.startFrom(startAssignment)) {
      session.warn("the starting assignment violates the constraints, so the answer may be worse");
    }
    Job job = new Job(this, session, task, plugin, options, outputs);
    Answer answer = job.run(search);
    Summary summary = new Summary(task, answer, statusOf(answer, session), this, options.gap());
    if (answer.violatedClauses() > 0) {
      session.warn("the hard clauses contradict each other, so no assignment satisfies them all");
    }
    boolean written =
        outputs.write(task, answer, out -> out.write(reportOf(task, answer, summary, job.trace)));
    session.out.print(
        json
            ? summary.json(job.resumedFrom, session.warnings, session.seconds())
            : summary.text(verbose, session.seconds()));
    return exitCode(answer, written, session);
  }

  private String reportOf(Task task, Answer answer, Summary summary, Trace trace)
      throws IOException {
    Map<String, String> details = summary.details();
    details.put("Input", task.size() + " (" + task.format + ")");
    if (!task.warnings.isEmpty()) {
      details.put("Warnings", Flags.named(String.join("; ", task.warnings)));
    }
    boolean rounded = !answer.label().isEmpty();
    SdpResult result = answer.result();
    Report.Shown shown =
        new Report.Shown(
            task.source,
            task.names(),
            Optional.of(answer.value())
                .filter(value -> answer.missing().isEmpty() && !answer.isInfeasible()),
            result.factor(),
            rounded ? answer.objective() : result.value(),
            rounded ? answer.objectiveBound() : result.bound());
    return Report.render(
        kind.command() + " " + file.getFileName(), summary.headline(), details, shown, trace);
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
    if (branched != null && !answer.contradictory()) {
      return branched.termination();
    }
    return answer.isInfeasible()
        ? Termination.INFEASIBLE
        : session.stopper.wasSignalled() ? Termination.CANCELLED : answer.result().termination();
  }

  String solverName() {
    return given.getOrDefault(Setting.SOLVER, "auto").toLowerCase(Locale.ROOT);
  }

  static Duration duration(String option, double seconds) {
    Require.that(seconds >= 0, option + " must be a number of seconds that is not negative");
    return Duration.ofNanos((long) (seconds * 1e9));
  }
}
