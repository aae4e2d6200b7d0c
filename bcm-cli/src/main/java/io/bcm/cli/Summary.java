package io.bcm.cli;

import io.bcm.api.Concavity;
import io.bcm.api.Effort;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.Termination;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.cli.text.Text;
import io.bcm.exact.ExactResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** The outcome of a solve, for people and as JSON. */
final class Summary {
  private static final int MOST_LISTED = 10;

  /** Up to so many variables a proof takes seconds to minutes; sparse problems may have more. */
  private static final int EXACT_SIZE = 130;

  private static final int SPARSE_EXACT_SIZE = 400;
  private static final int SPARSE_DEGREE = 4;

  private final Task task;
  private final Answer answer;
  private final SdpResult result;
  private final Termination status;
  private final double wantedGap;
  private final Path file;
  private final boolean searched;
  private final boolean hasMemoryLimit;
  private final boolean hasEpochLimit;
  private final boolean listsObjectives;

  Summary(Task task, Answer answer, Termination status, SolveCommand command, double wantedGap) {
    listsObjectives = command.wasGiven("--solutions");
    searched = command.wasGiven("--search-time");
    hasMemoryLimit = command.wasGiven("--memory-limit");
    hasEpochLimit = command.wasGiven("--max-epochs");
    this.task = task;
    this.answer = answer;
    this.status = status;
    this.wantedGap = wantedGap;
    file = command.file;
    result = answer.result();
  }

  /** Returns what a user acts on: the objective, the best bound, and the distance between them. */
  Map<String, String> headline() {
    Map<String, String> rows = new LinkedHashMap<>();
    if (status == Termination.INFEASIBLE) {
      return rows;
    }
    if (answer.violatedClauses() > 0) {
      rows.put(
          "Hard clauses",
          "CONTRADICT EACH OTHER: the assignment violates "
              + answer.violatedClauses()
              + ", and none satisfies them all");
    }
    boolean rounded = !answer.label().isEmpty();
    double objective = rounded ? answer.objective() : result.value();
    double bound = rounded ? answer.objectiveBound() : result.bound();
    rows.put(
        rounded ? answer.label() : "Value",
        answer
            .missing()
            .orElse(rounded ? Text.objective(objective) + quality() : Text.number(objective, 10)));
    rows.put(
        result.sense() == Sense.MAXIMIZE ? "Upper bound" : "Lower bound",
        Text.bound(bound, result.sense()));
    if (answer.missing().isEmpty() && answer.violatedClauses() == 0) {
      double distance = Math.abs(bound - objective);
      String atMost = "at most " + Text.roundedUp(distance) + " from the best possible";
      rows.put(
          "Distance",
          distance == 0
              ? "0%"
              : objective == 0
                  ? atMost
                  : Text.percent(distance / Math.abs(objective)) + "  (" + atMost + ")");
    }
    return rows;
  }

  /** Returns the rest, with what is certified. */
  Map<String, String> details() {
    Map<String, String> rows = new LinkedHashMap<>();
    if (status == Termination.INFEASIBLE) {
      return new LinkedHashMap<>(Map.of("Status", reason()));
    }

    if (answer.facts().get(Answer.PARTS) instanceof Integer parts) {
      rows.put("Parts", parts.toString());
    }
    if (answer.facts().get(Answer.OBJECTIVES) instanceof List<?> all && all.size() > 1) {
      rows.put(
          "Next best",
          all.stream()
                  .skip(1)
                  .limit(MOST_LISTED)
                  .map(objective -> Text.objective((Double) objective))
                  .collect(Collectors.joining(", "))
              + (all.size() > MOST_LISTED + 1 ? ", …" : ""));
    }
    rows.put("Status", verdict());
    if (answer.facts().get(Answer.BOUND_NOTE) instanceof String note) {
      rows.put("Note", note);
    }
    rows.put(
        "Relaxation",
        "bound "
            + Text.bound(result.bound(), result.sense())
            + ", gap "
            + Text.number(result.gap(), 2)
            + (result.infeasibility().isPresent()
                ? ", infeasibility " + Text.number(result.infeasibility().getAsDouble(), 2)
                : "")
            + "  ("
            + Text.evidence(result.certificate())
            + ")");
    return rows;
  }

  /** Returns what may close the distance between an assignment and its bound. */
  private Optional<String> advice() {
    if (!Boolean.FALSE.equals(answer.facts().get(Answer.OPTIMAL))
        || answer.violatedClauses() > 0
        || answer.exact() != null
        || status == Termination.INFEASIBLE) {
      return Optional.empty();
    }
    StoredMatrix cost = (StoredMatrix) task.relaxation.cost();
    boolean sparse =
        cost.dense == null
            && cost.lowRank.isEmpty()
            && !task.relaxation.hasConstraints()
            && cost.sparse.entries() <= SPARSE_DEGREE * cost.size();
    return Optional.of(
        !answer.facts().containsKey(Answer.PARTS)
                && cost.size() <= (sparse ? SPARSE_EXACT_SIZE : EXACT_SIZE)
            ? "--exact, to find the optimum and prove it"
            : (searched ? "a longer --search-time" : "--search-time 10")
                + ", to look for a better assignment");
  }

  private String verdict() {
    ExactResult exact = answer.exact();
    if (exact != null) {
      return verdictOf(exact)
          + ", after "
          + Text.count(exact.nodes(), "node", "nodes")
          + " of branch and bound";
    }
    String gap = Text.number(wantedGap, 3);
    String relaxation =
        result.isCertified()
            ? "the relaxation is certified to a gap of "
                + gap
                + (status == Termination.CERTIFIED ? "" : ", and the run was then interrupted")
            : "the relaxation is not certified to " + gap + ": " + reason();
    if (answer.violatedClauses() > 0) {
      return "infeasible; " + relaxation;
    }
    return answer.facts().get(Answer.OPTIMAL) instanceof Boolean optimal
            && answer.missing().isEmpty()
        ? (optimal ? "optimal; " : "not proved optimal; ") + relaxation
        : relaxation;
  }

  private String verdictOf(ExactResult exact) {
    if (exact.isOptimal()) {
      return exact.tolerance() == 0
          ? "proved optimal"
          : "proved optimal to within " + Text.roundedUp(exact.tolerance());
    }
    return "not proved optimal: "
        + (status == Termination.MEMORY_LIMIT && exact.nodes() == 0
            ? "the problem is too large for --exact"
            : status == Termination.STALLED
                ? "the range of the weights prevents a proof"
                : reason());
  }

  private String quality() {
    if (answer.violatedClauses() > 0) {
      return "  (the bound does not apply)";
    } else if (answer.facts().get(Answer.OPTIMAL_FAILURE) instanceof Double chance) {
      return chance == 0 ? "  (optimal)" : "  (optimal by a randomized bound, not by a proof)";
    }
    return "";
  }

  private String reason() {
    return switch (status) {
      case TIME_LIMIT -> "the time limit was reached";
      case EPOCH_LIMIT ->
          hasEpochLimit
              ? "the epoch limit was reached"
              : "it was slow, and stopped; a high --max-epochs lets it go on";
      case RANK_LIMIT -> "the rank is too low; raise --rank, or the heap";
      case GRADIENT_TOLERANCE -> "the gradient tolerance was reached";
      case CURVATURE_TOLERANCE -> "the curvature is below epsilon";
      case MEMORY_LIMIT ->
          hasMemoryLimit
              ? "the memory limit was reached"
              : "the memory ran out; raise it with BCM_JAVA_OPTS=-Xmx…";
      case CUT_OFF -> "the bound passed the cut-off";
      case INFEASIBLE -> "infeasible";
      case CANCELLED -> "interrupted";
      case STALLED, CERTIFIED -> "no further progress was possible";
    };
  }

  private String effort() {
    return "rank "
        + result.factor().rank()
        + ", "
        + Text.count(result.effort().epochs(), "epoch", "epochs");
  }

  String text(boolean verbose, double seconds) {
    Map<String, String> rows = headline();
    rows.putAll(details());
    rows.put("Time", Text.number(seconds, 2) + " s  (" + effort() + ")");
    Optional<String> advice = advice();
    if (advice.isPresent()) {
      rows.put("Try", advice.get());
    }
    if (verbose) {
      Effort effort = result.effort();
      rows.put(
          "Solve",
          Text.number(seconds(effort.elapsed()), 3)
              + " s, of which bounds "
              + Text.number(seconds(effort.certifying()), 3)
              + " s; "
              + effort.evaluations()
              + " products");
      rows.put("Gradient norm", Text.number(result.gradientNorm(), 3));
    }
    if (result.concavity().isPresent()) {
      Concavity concavity = result.concavity().get();
      rows.put(
          "Curvature",
          Text.number(concavity.curvature(), 3)
              + " found, at most "
              + Text.roundedUp(concavity.epsilon())
              + (concavity.ratio() > 0
                  ? "; Theorem 4 gives the bound " + Text.bound(concavity.bound(), result.sense())
                  : ""));
    }
    return Text.table(rows);
  }

  String json(OptionalLong resumedFrom, List<String> warnings, double seconds) {
    Json json =
        new Json()
            .put("status", Text.lower(status))
            .put("sense", result.sense() == Sense.MAXIMIZE ? "max" : "min")
            .put("value", result.value())
            .put("bound", result.bound())
            .put("gap", result.gap())
            .put("objective", answer.objective());
    if (result.infeasibility().isPresent()) {
      json.put("infeasibility", result.infeasibility().getAsDouble());
    }
    for (Map.Entry<String, Object> fact : answer.facts().entrySet()) {
      if (listsObjectives || !fact.getKey().equals(Answer.OBJECTIVES)) {
        json.put(fact.getKey(), fact.getValue());
      }
    }
    ExactResult exact = answer.exact();
    if (!answer.label().isEmpty()) {
      json.put("objective_bound", answer.objectiveBound());
    }
    if (exact != null) {
      json.put("objective_tolerance", exact.tolerance()).put("nodes", exact.nodes());
    }
    json.put("certificate", Text.lower(result.certificate().kind()))
        .put("failure_probability", result.certificate().failureProbability())
        .put("rank", result.factor().rank())
        .put("epochs", result.effort().epochs())
        .put("gradient_norm", result.gradientNorm())
        .put("seconds", seconds)
        .put("solve_seconds", seconds(result.effort().elapsed()));
    if (resumedFrom.isPresent()) {
      json.put("resumed_from_epoch", resumedFrom.getAsLong());
    }
    if (result.concavity().isPresent()) {
      Concavity concavity = result.concavity().get();
      json.put(
          "concavity",
          new Json()
              .put("curvature", concavity.curvature())
              .put("epsilon", concavity.epsilon())
              .put("shift", concavity.shift())
              .put("ratio", concavity.ratio())
              .put("bound", concavity.bound()));
    }
    return json.put("file", file.toString())
            .put("format", task.format)
            .put("size", task.names().size())
            .put("warnings", warnings)
        + "\n";
  }

  private static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }
}
