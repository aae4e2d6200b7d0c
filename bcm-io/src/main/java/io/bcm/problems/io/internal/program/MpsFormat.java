package io.bcm.problems.io.internal.program;

import io.bcm.problems.Qubo;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.List;

/** MPS, fixed or free, for programs whose variables are binary. */
public final class MpsFormat extends Format {
  public MpsFormat() {
    super("mps", "a binary program in MPS", Qubo.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    List<Preview.Row> rows = preview.data.stream().filter(row -> row.first != '*').toList();
    for (int k = 0; k + 1 < rows.size(); k++) {
      if (rows.get(k).isWord(0, "ROWS")
          && rows.get(k).count == 1
          && rows.get(k + 1).word(0).matches("[nelg]")) {
        return Fit.CERTAIN;
      }
    }
    return file.hasExtension("mps") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new MpsParser(file).parse().toQubo();
  }
}
