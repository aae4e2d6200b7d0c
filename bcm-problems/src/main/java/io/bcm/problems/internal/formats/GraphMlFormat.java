package io.bcm.problems.internal.formats;

import io.bcm.problems.WeightedGraph;
import java.io.IOException;

/** GraphML. An edge's weight is its attribute "weight", or else "value". */
public final class GraphMlFormat extends Format {
  public GraphMlFormat() {
    super("graphml", "a graph in GraphML", WeightedGraph.class);
  }

  @Override
  Fit fit(OpenFile file, Preview preview) {
    String start = preview.data.isEmpty() ? "" : preview.data.get(0).word(0);
    boolean xml =
        start.startsWith("<?xml") || start.startsWith("<graphml") || start.startsWith("<!");
    return xml ? Fit.CERTAIN : file.hasExtension("graphml") ? Fit.NAMED : Fit.NO;
  }

  @Override
  Object parse(OpenFile file, Class<?> type) throws IOException {
    return GraphMlParser.parse(file);
  }
}
