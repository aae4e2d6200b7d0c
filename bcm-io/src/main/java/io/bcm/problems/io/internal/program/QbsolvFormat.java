package io.bcm.problems.io.internal.program;

import io.bcm.problems.Qubo;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.graph.DimacsGraphFormat;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/**
 * qbsolv: "p qubo topology maxNodes nNodes nCouplers", then "i j coefficient", counted from 0;
 * minimized.
 */
public final class QbsolvFormat extends Format {
  private static final String COMMENTS = "c#%";

  public QbsolvFormat() {
    super("qbsolv", "a QUBO with a 'p qubo' line", Qubo.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    return preview.problemKind().equals("qubo") ? Fit.CERTAIN : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    EnergyComments comments = EnergyComments.of(file, lines);
    DimacsGraphFormat.findProblemLine(
        lines, "'p qubo' with a topology and the numbers of variables, nodes and couplers");
    int variables = lines.order(3, "variables");
    long announced = (long) lines.entries(4, "nodes") + lines.entries(5, "couplers");
    Pairs terms = new Pairs();
    while (terms.size() < announced) {
      if (!lines.nextData(COMMENTS)) {
        throw lines.truncated(terms.size(), announced, "nodes and couplers");
      }
      lines.splitExactly(3, "two variables and a coefficient");
      int first = lines.whole(0, "a variable", 0, variables - 1);
      int second = lines.whole(1, "a variable", 0, variables - 1);
      terms.add(
          first,
          second,
          lines.real(2, "a coefficient") / (first == second ? 1 : 2),
          lines.number());
    }
    lines.expectEnd(COMMENTS, announced + " nodes and couplers");
    double offset = comments.applyTo(terms);
    return Qubo.of(terms.sum(variables), Names.numbered(0, variables), Qubo.Domain.BINARY, offset);
  }
}
