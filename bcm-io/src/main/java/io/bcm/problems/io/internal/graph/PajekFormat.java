package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/**
 * Pajek: "*Vertices n" with labels, then sections of edges, arcs, lists of neighbours or a matrix.
 */
public final class PajekFormat extends Format {
  public PajekFormat() {
    super("pajek", "a graph with a '*Vertices' line", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    for (Preview.Row row : preview.data.subList(0, Math.min(12, preview.data.size()))) {
      if (row.isWord(0, "*vertices") && row.isWhole(1)) {
        return Fit.CERTAIN;
      }
    }
    return Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new PajekParser(file).parse();
  }
}
