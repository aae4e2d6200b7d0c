package io.bcm.cli;

import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.problems.Bisection;
import io.bcm.problems.Communities;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.MaxCut;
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
  BISECT(WeightedGraph.class);

  final Class<?> type;

  ProblemKind(Class<?> type) {
    this.type = type;
  }

  String command() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isBinary() {
    return this != SOLVE && this != ROTATIONS;
  }

  /** Returns whether an option can ever have an effect on this kind. */
  boolean uses(String option) {
    return switch (option) {
      case "--exact", "--solutions", "--search-time", "--start" -> isBinary();
      case "--columns", "--weight", "--unweighted", "--repeats" -> type == WeightedGraph.class;
      case "--minimize", "--maximize", "--feasibility" ->
          this == QUBO || this == SOLVE || this == BISECT;
      case "--size" -> this == BISECT;
      case "--vartype" -> this == QUBO;
      case "--weights" -> this == ROTATIONS;
      case "--header" -> this != ROTATIONS && this != MAX2SAT;
      case "--epsilon", "--delta" -> this != ROTATIONS && this != BISECT;
      case "--rule", "--oracle", "--over-relaxation" -> this != BISECT;
      default -> true;
    };
  }

  boolean takes(FileCommand options) {
    return foreignOptions(options).isEmpty();
  }

  /** Names options that would be ignored, which is more likely a mistake than not. */
  String foreignOptions(FileCommand options) {
    Sense own = this == ROTATIONS ? Sense.MINIMIZE : Sense.MAXIMIZE;
    if (type != WeightedGraph.class
        && (options.unweighted || options.repeats != ReadOptions.Repeats.EQUAL)) {
      return "--unweighted and --repeats apply only to graphs";
    } else if (type != WeightedGraph.class && (options.columns != null || options.weight != null)) {
      return "--columns and --weight apply only to graphs";
    } else if (this != ROTATIONS && options.weights != FileCommand.Weights.UNIT) {
      return "--weights applies only to rotations";
    } else if (this != BISECT && options.size != null) {
      return "--size applies only to bisect";
    } else if (this != QUBO && options.vartype != null) {
      return "--vartype applies only to qubo";
    }
    return this == QUBO || this == SOLVE || this == BISECT || options.sense().orElse(own) == own
        ? ""
        : "the sense can be changed only for qubo, bisect and solve";
  }

  Task taskOf(Loaded<?> loaded, FileCommand options) {
    Object problem = loaded.problem();
    if (problem instanceof WeightedGraph graph) {
      String size =
          Text.count(graph.size(), "vertex", "vertices")
              + ", "
              + Text.count(graph.edgeCount(), "edge", "edges");
      if (this == BISECT) {
        Bisection bisection =
            Bisection.of(graph, options.size == null ? graph.size() / 2 : options.size);
        return new BinaryTask(
            loaded,
            size,
            bisection.withSense(options.sense().orElse(Sense.MINIMIZE)),
            "Cut weight",
            "vertex,side",
            "0");
      }
      return this == MAXCUT
          ? new BinaryTask(loaded, size, MaxCut.of(graph), "Cut weight", "vertex,side", "0")
          : new BinaryTask(loaded, size, Communities.of(graph), "Modularity", "vertex,side", "0");
    } else if (problem instanceof Qubo qubo) {
      boolean spins = qubo.domain() == Qubo.Domain.SPIN;
      String size =
          spins
              ? Text.count(qubo.names().size(), "spin", "spins")
              : Text.count(qubo.names().size(), "variable", "variables");
      return new BinaryTask(loaded, size, qubo, "Energy", "variable,value", spins ? "-1" : "0");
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
}
