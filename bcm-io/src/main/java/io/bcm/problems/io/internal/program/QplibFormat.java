package io.bcm.problems.io.internal.program;

import io.bcm.problems.Qubo;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** QPLIB, for programs whose variables are binary. */
public final class QplibFormat extends Format {
  public QplibFormat() {
    super("qplib", "a binary program from QPLIB", Qubo.class);
  }

  /**
   * Returns whether a word gives the kinds of the objective, the variables and the constraints, as
   * QBN does.
   */
  static boolean isType(String word) {
    String type = word.toUpperCase(Locale.ROOT);
    return type.length() == 3
        && "LDCQ".indexOf(type.charAt(0)) >= 0
        && "CBMIG".indexOf(type.charAt(1)) >= 0
        && "NBLDCQ".indexOf(type.charAt(2)) >= 0;
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    List<Preview.Row> rows = preview.data;
    for (int k = 1; k + 2 < Math.min(12, rows.size()); k++) {
      if (isType(rows.get(k).word(0))
          && LpSection.of(rows.get(k + 1).word(0)).isObjective()
          && rows.get(k + 2).isWhole(0)) {
        return Fit.CERTAIN;
      }
    }
    return file.hasExtension("qplib") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new QplibParser(file).parse().toQubo();
  }
}
