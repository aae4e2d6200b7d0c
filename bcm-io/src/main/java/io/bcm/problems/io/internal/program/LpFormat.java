package io.bcm.problems.io.internal.program;

import io.bcm.problems.Qubo;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/** The LP format of CPLEX and Gurobi, for programs whose variables are binary. */
public final class LpFormat extends Format {
  public LpFormat() {
    super("lp", "a binary program in the LP format of CPLEX", Qubo.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    for (Preview.Row row : preview.data) {
      if (row.first != '\\') {
        // A vertex can be called max, but has no line to itself and no label after it.
        boolean alone = row.count == 1 || row.word(1).endsWith(":") || row.word(1).startsWith("\\");
        if (alone && LpSection.of(row.word(0)).isObjective()) {
          return Fit.CERTAIN;
        }
        return file.hasExtension("lp")
            ? Fit.NAMED
            : LpSection.of(row.word(0)).isObjective() ? Fit.FALLBACK : Fit.NO;
      }
    }
    return file.hasExtension("lp") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new LpParser(file).parse().toQubo();
  }
}
