package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/**
 * Gephi's GEXF. JGraphT's importer is not used: it takes a weight that is no number for none, and
 * its parser follows external entities.
 */
public final class GexfFormat extends Format {
  public GexfFormat() {
    super("gexf", "a graph in Gephi's GEXF", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    return XmlDocument.opens(file, preview, "gexf")
        ? Fit.CERTAIN
        : file.hasExtension("gexf") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return GexfParser.parse(file);
  }
}
