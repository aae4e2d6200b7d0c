package io.bcm.cli;

import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.cli.text.Text;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.Bisection;
import io.bcm.problems.Communities;
import io.bcm.problems.GraphParts;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.ReadOptions;
import java.util.Locale;

/** The kinds of problem, by the names of their commands. */
enum ProblemKind {
  SOLVE(SdpProblem.class),
  MAXCUT(WeightedGraph.class),
  QUBO(Qubo.class),
  MAX2SAT(Max2Sat.class),
  ROTATIONS(Synchronization.class),
  COMMUNITIES(WeightedGraph.class),
  BISECT(WeightedGraph.class),
  INFER(GraphicalModel.class),
  PHASES(Phases.class);

  final Class<?> type;

  ProblemKind(Class<?> type) {
    this.type = type;
  }

  String command() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean isSearched() {
    return this != SOLVE && this != ROTATIONS;
  }

  /** Returns whether an option can ever have an effect on this kind. */
  boolean uses(String option) {
    return switch (option) {
      case "--search-time", "--start" -> isSearched();
      case "--exact", "--solutions" -> isSearched() && this != PHASES;
      case "--parts" -> this == MAXCUT || this == COMMUNITIES;
      case "--resolution" -> this == COMMUNITIES;
      case "--columns", "--weight" -> type == WeightedGraph.class || this == QUBO;
      case "--unweighted", "--repeats" -> type == WeightedGraph.class;
      case "--minimize", "--maximize" ->
          this == QUBO || this == SOLVE || this == BISECT || this == PHASES;
      case "--feasibility" ->
          this == QUBO || this == SOLVE || this == BISECT || this == INFER || this == MAXCUT;
      case "--size" -> this == BISECT;
      case "--vartype" -> this == QUBO;
      case "--weights" -> this == ROTATIONS;
      case "--header" -> this != ROTATIONS && this != MAX2SAT && this != INFER && this != PHASES;
      case "--epsilon", "--delta" -> this != ROTATIONS && this != BISECT && this != INFER;
      case "--rule", "--oracle", "--over-relaxation" -> this != BISECT && this != INFER;
      default -> true;
    };
  }

  boolean takes(FileCommand options) {
    return foreignOptions(options).isEmpty();
  }

  /** Names options that would be ignored, which is more likely a mistake than not. */
  String foreignOptions(FileCommand options) {
    Sense own = this == ROTATIONS || this == INFER ? Sense.MINIMIZE : Sense.MAXIMIZE;
    if (type != WeightedGraph.class
        && (options.unweighted || options.repeats != ReadOptions.Repeats.EQUAL)) {
      return "--unweighted and --repeats apply only to graphs";
    } else if (!uses("--columns") && (options.columns != null || options.weight != null)) {
      return "--columns and --weight apply only to graphs and QUBOs";
    } else if (this != ROTATIONS && options.weights != FileCommand.Weights.UNIT) {
      return "--weights applies only to rotations";
    } else if (this != BISECT && options.size != null) {
      return "--size applies only to bisect";
    } else if (!uses("--parts") && options.parts != null) {
      return "--parts applies only to maxcut and communities";
    } else if (!uses("--resolution") && options.resolution != null) {
      return "--resolution applies only to communities";
    } else if (this != QUBO && options.vartype != null) {
      return "--vartype applies only to qubo";
    }
    return uses("--minimize") || options.sense().orElse(own) == own
        ? ""
        : "the sense can be changed only for qubo, bisect, phases and solve";
  }

  Task taskOf(Loaded<?> loaded, FileCommand options) {
    Object problem = loaded.problem();
    if (problem instanceof WeightedGraph graph) {
      return taskOf(loaded, graph, options);
    } else if (problem instanceof GraphicalModel model) {
      return new LabelTask(
          loaded,
          Text.count(model.names().size(), "variable", "variables")
              + " with "
              + Text.count(model.program().names().size(), "label", "labels"),
          model,
          "Energy");
    } else if (problem instanceof Phases phases) {
      return new PhaseTask(loaded, phases);
    } else if (problem instanceof Qubo qubo) {
      boolean spins = qubo.domain() == Qubo.Domain.SPIN;
      String size =
          spins
              ? Text.count(qubo.names().size(), "spin", "spins")
              : Text.count(qubo.names().size(), "variable", "variables");
      return new BinaryTask(
          loaded, size, qubo, spins ? "Energy" : "Objective", "variable,value", spins ? "-1" : "0");
    } else if (problem instanceof Max2Sat formula) {
      return new BinaryTask(
          loaded,
          Text.count(formula.names().size(), "variable", "variables"),
          formula,
          "Satisfied",
          "variable,value",
          "0");
    } else if (problem instanceof Synchronization poses) {
      return new RotationTask(loaded, poses);
    }
    SdpProblem sdp = (SdpProblem) problem;
    return new Task(loaded, "a matrix of order " + sdp.size(), sdp);
  }

  private Task taskOf(Loaded<?> loaded, WeightedGraph graph, FileCommand options) {
    String size =
        Text.count(graph.size(), "vertex", "vertices")
            + ", "
            + Text.count(graph.edgeCount(), "edge", "edges");
    String label = this == COMMUNITIES ? "Modularity" : "Cut weight";
    if (options.hasManyParts()) {
      return new LabelTask(
          loaded,
          size,
          this == MAXCUT
              ? GraphParts.maxCut(graph, options.parts())
              : GraphParts.communities(graph, options.parts(), options.resolution()),
          label);
    }
    BinaryProblem split =
        switch (this) {
          case MAXCUT -> MaxCut.of(graph);
          case COMMUNITIES -> Communities.of(graph);
          default ->
              Bisection.of(graph, options.size == null ? graph.size() / 2 : options.size)
                  .withSense(options.sense().orElse(Sense.MINIMIZE));
        };
    return new BinaryTask(
        loaded, size, split, label, options.parts == null ? "vertex,side" : "vertex,part", "0");
  }
}
