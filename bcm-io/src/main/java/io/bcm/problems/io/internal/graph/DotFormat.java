package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Graphviz's DOT. JGraphT's importer is not used: it gives no line for an edge, so a bad weight
 * would have no place.
 */
public final class DotFormat extends Format {
  public DotFormat() {
    super("dot", "a graph in Graphviz's DOT", WeightedGraph.class);
  }

  /** Returns whether the text begins with "graph {" or the like, below any comments. */
  static boolean opens(Preview preview) {
    StringBuilder start = new StringBuilder();
    for (Preview.Row row : preview.data) {
      if (start.length() == 0 && "/sgd".indexOf(row.first) < 0) {
        return false;
      }
      start.append(row.text).append('\n');
    }
    return start.indexOf("{") >= 0 && Opening.PATTERN.matcher(start).lookingAt();
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    return opens(preview) ? Fit.CERTAIN : file.hasExtension("dot", "gv") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new DotParser(file).parse();
  }

  private static final class Opening {
    static final Pattern PATTERN =
        Pattern.compile(
            "(?is)(?>\\s++|//[^\\n]*+|/\\*.*?\\*/)*+(?:strict\\s++)?(?:di)?graph\\b\\s*+(?:\"[^\"]*+\"|[^\\s{\\[\"]++)?\\s*+(?://[^\\n]*+\\s*+)?\\{(?!')");
  }
}
