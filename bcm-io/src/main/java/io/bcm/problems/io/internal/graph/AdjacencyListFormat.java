package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Fields;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** NetworkX's adjlist: on each line a vertex, then its neighbours that have not listed it yet. */
public final class AdjacencyListFormat extends Format {
  public AdjacencyListFormat() {
    super("adjlist", "a graph as NetworkX's lists of neighbours", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    // NetworkX begins with the command, then the time.
    boolean stamped = preview.rows.size() > 2 && preview.rows.get(1).text.startsWith("# GMT ");
    return stamped || file.hasExtension("adjlist")
        ? Fit.NAMED
        : isClosed(preview) ? Fit.PLAUSIBLE : Fit.NO;
  }

  /** Every vertex begins one line, and the last has no neighbour left to list. */
  private static boolean isClosed(Preview preview) {
    List<Preview.Row> rows = preview.data;
    if (!preview.complete
        || rows.size() < 3
        || rows.get(rows.size() - 1).count != 1
        || MetisFormat.looksRight(preview) != MetisFormat.Look.WRONG) {
      return false;
    }
    Set<String> later = new HashSet<>();
    boolean linked = false;
    for (int k = rows.size() - 1; k >= 0; k--) {
      Preview.Row row = rows.get(k);
      for (int field = 1; field < row.kept(); field++) {
        if (!later.contains(row.word(field))) {
          return false;
        }
        linked = true;
      }
      if (!later.add(row.word(0))) {
        return false;
      }
    }
    return linked;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    char delimiter = delimiterOf(file.preview());
    Lines lines = file.lines();
    Names.Table names = new Names.Table();
    BitSet listed = new BitSet();
    Pairs edges = new Pairs();
    while (lines.nextData("#")) {
      int fields = lines.splitClosedRecord(delimiter);
      if (lines.fields.isEmpty(0) || lines.isMarked(1, "{")) {
        throw lines.unexpected(
            "a vertex and its neighbours; NetworkX's multiline lists cannot be read");
      }
      String head = lines.text(0);
      // Textbooks put a colon after the vertex.
      int vertex =
          names.indexOf(
              head.length() > 1 && head.endsWith(":")
                  ? head.substring(0, head.length() - 1)
                  : head);
      if (listed.get(vertex)) {
        throw lines.error(
            "found "
                + Lines.quote(lines.text(0))
                + " at the start of a second line, expected one line for each vertex; a name cannot hold a blank");
      }
      listed.set(vertex);
      for (int field = 1; field < fields && !lines.isComment(field); field++) {
        if (lines.fields.isEmpty(field)) {
          throw lines.unexpected(field, "a neighbour");
        }
        edges.add(vertex, names.indexOf(lines.text(field)), 1, lines.number());
      }
    }
    return Edges.distinct(file, edges, names.toList());
  }

  /**
   * Many lines hold one vertex, so any tab or semicolon is the delimiter, and a comma if no line
   * does without.
   */
  private static char delimiterOf(Preview preview) {
    for (char candidate : "\t;,".toCharArray()) {
      boolean any = false;
      boolean inNames = false;
      for (Preview.Row row : preview.data) {
        boolean holds =
            candidate == ','
                ? Fields.split(row.text, ' ').stream()
                    .anyMatch(word -> word.contains(",") && !Fields.isTuple(word))
                : row.text.indexOf(candidate) >= 0;
        any |= holds;
        inNames |= !holds && !row.text.startsWith("(") && row.count > 1 && candidate == ',';
      }
      if (any && !inNames) {
        return candidate;
      }
    }
    return ' ';
  }
}
