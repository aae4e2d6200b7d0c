package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/** GraphML. An edge's weight is its attribute "weight", or else "value". */
public final class GraphMlFormat extends Format {
  public GraphMlFormat() {
    super("graphml", "a graph in GraphML", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    return XmlDocument.opens(file, preview, "graphml")
        ? Fit.CERTAIN
        : file.hasExtension("graphml") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return GraphMlParser.parse(file);
  }
}
