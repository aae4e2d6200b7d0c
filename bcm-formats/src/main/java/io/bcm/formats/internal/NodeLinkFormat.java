package io.bcm.formats.internal;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/** A graph as NetworkX's node_link_data and D3 write it in JSON. */
public final class NodeLinkFormat extends Format {
  public NodeLinkFormat() {
    super("node-link", "a graph in JSON, with nodes and links", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    if (!preview.isJson()) {
      return Fit.NO;
    }
    String start = file.headText();
    boolean linked = start.contains("\"nodes\"") || start.contains("\"source\"");
    return linked && !DimodFormat.isMarked(start) ? Fit.CERTAIN : Fit.FALLBACK;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return NodeLinkReader.read(file);
  }
}
