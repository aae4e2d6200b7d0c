package io.bcm.cli;

import io.bcm.api.ManifoldProvider;
import io.bcm.api.ManifoldSolverProvider;
import io.bcm.api.Plugin;
import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolverProvider;
import io.bcm.api.internal.Log;
import io.bcm.cli.text.Text;
import io.bcm.problems.io.FileFormat;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Lists what can be chosen by name. */
final class PluginsCommand extends Command {
  PluginsCommand() {
    super(
        "List the solvers, rules, oracles, manifolds and file formats.",
"""
Example:
  BCM_PLUGINS=my-plugin.jar bcm plugins
""");
  }

  @Override
  int run(Session session) throws IOException {
    // The list gives its own warnings.
    Log.keepTo(Log.Detail.NOTHING);
    list(session, "Solvers (--solver)", SolverProvider.class);
    list(session, "Selection rules (--rule)", SelectionRule.class);
    list(session, "Oracles (--oracle)", SecondOrderOracle.class);
    list(session, "Manifolds", ManifoldProvider.class);
    list(session, "Solvers on manifolds", ManifoldSolverProvider.class);
    list(session, "File formats (--format)", FileFormat.class);
    return Commands.CERTIFIED;
  }

  private static void list(Session session, String heading, Class<? extends Plugin> kind)
      throws IOException {
    Plugins<? extends Plugin> plugins = Plugins.load(kind, session.plugins());
    Map<String, String> rows = new LinkedHashMap<>();
    for (Plugin plugin : plugins.all()) {
      rows.put("  " + plugin.name(), Flags.named(plugin.description()));
    }
    session.out.print(heading + "\n" + Text.table(rows));
    plugins.problems().forEach(session::warn);
  }
}
