package io.bcm.problems.io.internal.matrix;

import io.bcm.api.SdpProblem;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Sparse SDPA, read as its dual: maximize ⟨F₀, X⟩ subject to ⟨F_k, X⟩ = c_k. Blocks are laid along
 * the diagonal.
 */
public final class SdpaFormat extends Format {
  public SdpaFormat() {
    super("sdpa", "an SDP in the sparse SDPA format", SdpProblem.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    List<Preview.Row> rows = new ArrayList<>();
    for (Preview.Row row : preview.data) {
      if ("0123456789{(+-.".indexOf(row.first) >= 0) {
        rows.add(row);
      }
    }
    if (rows.size() < 2 || !isLoneCount(rows.get(0)) || !isLoneCount(rows.get(1))) {
      return file.hasExtension("dat-s", "sdpa") ? Fit.NAMED : Fit.NO;
    }
    // A graph can have n and m on two lines as well, but no rows of five numbers.
    Preview.Row last = rows.get(rows.size() - 1);
    boolean entry =
        rows.size() > 4
            && last.fields() == 5
            && last.isWhole(0)
            && last.isWhole(3)
            && last.value(1) >= 1
            && !(last.value(1) > rows.get(1).value(0));
    return entry && rows.get(2).value(0) != 0 ? Fit.CERTAIN : plausible(file, "dat-s", "sdpa");
  }

  /** A count may be in brackets, or have a note beside it, as in "3 = mDIM". */
  private static boolean isLoneCount(Preview.Row row) {
    String word = row.word(0);
    int end = 0;
    while (end < word.length() && "0123456789{(+.".indexOf(word.charAt(end)) >= 0) {
      end++;
    }
    return end > 0
        && (end == word.length() || "=)}".indexOf(word.charAt(end)) >= 0)
        && Double.isNaN(row.value(1));
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new SdpaParser(file).parse();
  }
}
