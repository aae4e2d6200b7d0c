package io.bcm.cli;

import picocli.CommandLine.Command;

/** The commands that solve, each with its help. */
final class ProblemCommands {
  private ProblemCommands() {}

  @Command(
      description = "Split a graph so that the edges between the sides weigh most.",
      footer = {
        "",
        "Examples:",
        "  bcm maxcut graph.txt --output cut.csv --report cut.html",
        "  bcm maxcut links.csv --search-time 10"
      })
  static final class MaxCutCommand extends SolveCommand {
    MaxCutCommand() {
      super(ProblemKind.MAXCUT);
    }
  }

  @Command(
      description = "Optimize a QUBO or an Ising model.",
      footer = {
        "",
        "Examples:",
        "  bcm qubo bqp250.txt --instance 3",
        "  bcm qubo model.coo --vartype spin --output spins.csv"
      })
  static final class QuboCommand extends SolveCommand {
    QuboCommand() {
      super(ProblemKind.QUBO);
    }
  }

  @Command(
      description = "Satisfy the most weight of clauses with up to two literals.",
      footer = {"", "Example:", "  bcm max2sat formula.wcnf --output truth.csv"})
  static final class Max2SatCommand extends SolveCommand {
    Max2SatCommand() {
      super(ProblemKind.MAX2SAT);
    }
  }

  @Command(
      description = "Split a graph in two with the highest modularity.",
      footer = {"", "Example:", "  bcm communities friends.gml --output groups.csv"})
  static final class CommunitiesCommand extends SolveCommand {
    CommunitiesCommand() {
      super(ProblemKind.COMMUNITIES);
    }
  }

  @Command(
      description = "Find the rotations that best fit a pose graph.",
      footer = {"", "Example:", "  bcm rotations poses.g2o --output rotations.csv"})
  static final class RotationsCommand extends SolveCommand {
    RotationsCommand() {
      super(ProblemKind.ROTATIONS);
    }
  }

  @Command(
      description = "Solve the SDP of a matrix or an SDPA file.",
      footer = {
        "",
        "Examples:",
        "  bcm solve problem.dat-s --dual y.mtx --factor s.mtx",
        "  bcm solve cost.npy --minimize --checkpoint run.ckpt"
      })
  static final class SdpCommand extends SolveCommand {
    SdpCommand() {
      super(ProblemKind.SOLVE);
    }
  }
}
