package io.bcm.cli;

import java.util.ArrayList;
import java.util.List;

/** Finds the options that a solve was given and will not use. */
final class IdleOptions {
  private final SolveCommand command;
  private final List<String> warnings = new ArrayList<>();

  private IdleOptions(SolveCommand command) {
    this.command = command;
  }

  static List<String> of(SolveCommand command, Task task) {
    IdleOptions idle = new IdleOptions(command);
    String solver = command.solverName();
    boolean smooth = solver.equals("rgd") || solver.equals("rtr");
    idle.check("--feasibility", !task.relaxation.hasConstraints(), "without constraints");
    idle.check("--checkpoint-every", command.checkpoint == null, "without --checkpoint");
    idle.check("--delta", !command.wasGiven("--epsilon"), "without --epsilon");
    idle.check("--gap", command.wasGiven("--gradient-tolerance"), "with --gradient-tolerance");
    for (String option : List.of("--rule", "--oracle", "--over-relaxation")) {
      idle.check(option, task.relaxation.hasConstraints(), "with constraints");
    }
    idle.check("--oracle", smooth || solver.equals("bcm"), "on the solver " + solver);
    for (String option : List.of("--rule", "--over-relaxation")) {
      idle.check(option, smooth, "on the solver " + solver);
      idle.check(
          option,
          command.wasGiven("--epsilon"),
          "with --epsilon, whose steps are plain and greedy");
    }
    idle.check("--repeats", !command.kind.uses("--repeats"), "on " + command.kind.command());
    idle.check("--weights", !command.kind.uses("--weights"), "on " + command.kind.command());
    for (String option : List.of("--minimize", "--maximize")) {
      idle.check(option, !command.kind.uses(option), "on " + command.kind.command());
    }
    return idle.warnings;
  }

  private void check(String option, boolean idle, String when) {
    if (idle && command.wasGiven(option)) {
      warnings.add(option + " has no effect " + when);
    }
  }
}
