package io.bcm.cli;

/** The commands that solve, each with its help. */
final class ProblemCommands {
  private ProblemCommands() {}

  static Command of(ProblemKind kind) {
    return switch (kind) {
      case MAXCUT ->
          new SolveCommand(
              kind,
              "Split a graph so that the edges between its parts weigh most.",
"""
Examples:
  bcm maxcut graph.txt --output cut.csv --report cut.html
  bcm maxcut links.csv --search-time 10
  bcm maxcut links.csv --exact --solutions 3
                bcm maxcut links.csv --parts 4
""");
      case QUBO ->
          new SolveCommand(
              kind,
              "Optimize a QUBO, an Ising model, or a binary program with linear constraints.",
"""
Examples:
  bcm qubo selection.lp --output chosen.csv
  bcm qubo bqp250.txt --instance 3
  bcm qubo model.coo --vartype spin --output spins.csv
""");
      case MAX2SAT ->
          new SolveCommand(
              kind,
              "Satisfy the most weight of clauses with up to two literals.",
"""
Example:
  bcm max2sat formula.wcnf --output truth.csv
""");
      case COMMUNITIES ->
          new SolveCommand(
              kind,
              "Split a graph into the communities of the highest modularity.",
"""
Examples:
                bcm communities friends.gml --parts any --output groups.csv
                bcm communities friends.gml --parts 5 --resolution 1.5
""");
      case BISECT ->
          new SolveCommand(
              kind,
              "Split a graph into equal sides, so that the edges between them weigh least.",
              """
              Examples:
                bcm bisect mesh.graph --output halves.csv
                bcm bisect links.csv --size 20 --maximize
              """);
      case INFER ->
          new SolveCommand(
              kind,
              "Find the labels of least energy in a graphical model.",
              """
              Examples:
                bcm infer field.uai --output labels.csv
                bcm infer costs.wcsp --exact --solutions 3
              """);
      case PHASES ->
          new SolveCommand(
              kind,
              "Find the phases that maximize a complex Hermitian form.",
              """
              Examples:
                bcm phases differences.npy --output angles.csv
                bcm phases retrieval.mtx --minimize
              """);
      case ROTATIONS ->
          new SolveCommand(
              kind,
              "Find the rotations that best fit a pose graph.",
"""
Example:
  bcm rotations poses.g2o --output rotations.csv
""");
      case SOLVE ->
          new SolveCommand(
              kind,
              "Solve the SDP of a matrix or an SDPA file.",
"""
Examples:
  bcm solve problem.dat-s --dual y.mtx --factor s.mtx
  bcm solve cost.npy --minimize --checkpoint run.ckpt
""");
    };
  }
}
