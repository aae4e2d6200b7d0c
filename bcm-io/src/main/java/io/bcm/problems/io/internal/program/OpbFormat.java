package io.bcm.problems.io.internal.program;

import io.bcm.problems.Qubo;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/** The format of the pseudo-Boolean competitions, with products of up to two literals. */
public final class OpbFormat extends Format {
  public OpbFormat() {
    super("opb", "a pseudo-Boolean program", Qubo.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    if (!preview.rows.isEmpty() && preview.rows.get(0).text.matches("\\*\\s*#variable.*")) {
      return Fit.CERTAIN;
    }
    String first =
        preview.data.stream()
            .filter(row -> row.first != '*')
            .findFirst()
            .map(row -> row.text)
            .orElse("");
    boolean looksRight =
        first.matches("\\s*+(m(in|ax):)?\\s*+[-+]?\\d++\\s++~?x\\d++[\\s;].*")
            && !file.hasExtension("lp");
    return file.hasExtension("opb") ? Fit.NAMED : looksRight ? Fit.PLAUSIBLE : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new OpbParser(file).parse().toQubo();
  }
}
