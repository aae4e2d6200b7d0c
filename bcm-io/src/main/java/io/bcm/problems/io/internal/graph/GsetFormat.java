package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.List;

/**
 * Gset, rudy and Biq Mac: "vertices edges", then "from to weight" for each edge, counted from 1.
 * Scripts also count from 0.
 */
public final class GsetFormat extends Format {
  private static final String COMMENTS = "#%";

  public GsetFormat() {
    super("gset", "a graph as Gset, rudy and Biq Mac write it", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    List<Preview.Row> rows = preview.numeric;
    if (rows.isEmpty() || !hasSizes(rows) || Konect.isMarked(preview)) {
      return Fit.NO;
    }
    int triples = 0;
    for (Preview.Row row : rows) {
      triples += row.fields() == 3 && row.isWhole(0) && row.isWhole(1) ? 1 : 0;
    }
    boolean counted = !preview.complete || rows.get(0).value(1) == rows.size() - 1;
    if (counted && triples == rows.size() - 1) {
      return plausible(file, "rud", "rudy", "gset", "mc");
    }
    // With wrong counts or a damaged row, this reader gives the message that helps.
    boolean weighted =
        rows.size() > 1 && rows.get(1).fields() == 3 && 2 * triples >= rows.size() - 1;
    return weighted
            && rows.size() <= 2 * rows.get(0).value(1) + 1
            && MetisFormat.looksRight(preview) == MetisFormat.Look.WRONG
        ? Fit.PLAUSIBLE
        : Fit.NO;
  }

  /**
   * A first edge without its weight has two numbers too, but its first is seldom above most
   * vertices.
   */
  public static boolean hasSizes(List<Preview.Row> rows) {
    int within = 0;
    for (Preview.Row row : rows.subList(1, rows.size())) {
      within += row.value(0) > rows.get(0).value(0) || row.value(1) > rows.get(0).value(0) ? 0 : 1;
    }
    return rows.get(0).fields() == 2 && 2 * within >= rows.size() - 1;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    lines.skipTitle(COMMENTS, "a header with the numbers of vertices and edges");
    lines.splitExactly(2, "the numbers of vertices and edges");
    int vertices = lines.order(0, "vertices");
    int announced = lines.entries(1, "edges");
    Pairs edges = new Pairs();
    boolean unweighted = file.options().unweighted();
    int columns = 3;
    while (edges.size() < announced) {
      long pair = edges.size() == 0 ? -1 : lines.nextSmallPair(' ', vertices + 1, columns == 3);
      if (pair >= 0
          && addPair(pair, columns == 3 ? lines.pairWeight() : 1, lines, unweighted, edges)) {
        continue;
      }
      if (pair < 0 && !lines.nextData(COMMENTS)) {
        throw lines.truncated(edges.size(), announced, "edges");
      }
      columns = edges.size() == 0 && lines.split(3) == 2 ? 2 : columns;
      readEdge(lines, vertices, columns, unweighted, edges);
    }
    lines.expectEnd(COMMENTS, announced + " edges");
    return Edges.summed(
        file, edges, Names.numbered(countFromZero(file, edges, vertices) ? 0 : 1, vertices));
  }

  /**
   * The edges hold each number minus 1. If one of those is −1, they are moved up, and true is
   * returned.
   */
  private static boolean countFromZero(OpenFile file, Pairs edges, int vertices)
      throws InputException {
    int zeroLine = 0;
    int lastLine = 0;
    for (int edge = edges.size() - 1; edge >= 0; edge--) {
      zeroLine = Math.min(edges.first(edge), edges.second(edge)) < 0 ? edges.line(edge) : zeroLine;
      lastLine =
          Math.max(edges.first(edge), edges.second(edge)) == vertices - 1
              ? edges.line(edge)
              : lastLine;
    }
    if (zeroLine > 0 && lastLine > 0) {
      throw file.error(
          zeroLine,
          "found '0', and "
              + vertices
              + " on line "
              + lastLine
              + ", expected vertices from 1 to "
              + vertices
              + " or from 0 to "
              + (vertices - 1));
    } else if (zeroLine > 0) {
      edges.shift(1);
    }
    return zeroLine > 0;
  }

  /** Returns false for a line that is at fault, which the long way then words. */
  private static boolean addPair(
      long pair, double weight, Lines lines, boolean unweighted, Pairs edges) {
    int from = (int) (pair >> 32);
    int to = (int) pair;
    boolean valid = Double.isFinite(weight);
    if (valid) {
      edges.add(from - 1, to - 1, unweighted ? 1 : weight, lines.number());
    }
    return valid;
  }

  private static void readEdge(
      Lines lines, int vertices, int columns, boolean unweighted, Pairs edges)
      throws InputException {
    lines.splitExactly(columns, columns == 3 ? "two vertices and a weight" : "two vertices");
    int from = lines.value(0) == 0 ? 0 : lines.whole(0, "a vertex", 1, vertices);
    int to = lines.value(1) == 0 ? 0 : lines.whole(1, "a vertex", 1, vertices);
    double weight = columns == 3 ? lines.real(2, "a weight") : 1;
    edges.add(from - 1, to - 1, unweighted ? 1 : weight, lines.number());
  }
}
