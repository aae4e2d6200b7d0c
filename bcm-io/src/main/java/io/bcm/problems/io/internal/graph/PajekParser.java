package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Fields;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads one network of a Pajek file. */
final class PajekParser {
  /** How a line is drawn. One of these may stand where the weight would. */
  private static final Set<String> DRAWING =
      Set.of(
          "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1",
          "h2", "a1", "a2", "k1", "k2");

  private final OpenFile file;
  private final Lines lines;
  private final Pairs edges = new Pairs();
  private final Map<Integer, String> labels = new HashMap<>();
  private int vertices;

  /** The size of the first kind of vertices in a two-mode network, and otherwise 0. */
  private int firstMode;

  private int matrixRows;

  PajekParser(OpenFile file) throws IOException {
    this.file = file;
    lines = file.lines();
  }

  WeightedGraph parse() throws IOException {
    readSize();
    String section = "*vertices";
    while (lines.nextData("%#")) {
      int fields = lines.splitAtRuns(Fields.NUMBERS);
      if (lines.firstCharacter() == '*') {
        finishMatrix(section);
        section = sectionAfter(section);
      } else {
        switch (section) {
          case "*vertices" -> readVertex(fields);
          case "*edges", "*arcs" -> add(vertex(0), vertex(1), weight(fields));
          case "*edgeslist", "*arcslist" -> readNeighbours(fields);
          case "*matrix" -> readMatrixRow(fields);
          default -> {}
        }
      }
    }
    finishMatrix(section);
    boolean labelled = new HashSet<>(labels.values()).size() == vertices;
    return Edges.distinct(
        file,
        edges,
        labelled ? List.copyOf(new TreeMap<>(labels).values()) : Names.numbered(1, vertices));
  }

  private void readSize() throws IOException {
    String expected = "'*Vertices' with their number";
    lines.expectData("%#", expected);
    while (lines.split(Lines.MANY) == 0 || !lines.isWord(0, "*vertices")) {
      if (!lines.isWord(0, "*network")) {
        lines.skip();
      }
      lines.expectData("%#", expected);
    }
    vertices = lines.order(1, "vertices");
    firstMode =
        lines.isWhole(2)
            ? lines.whole(2, "a number of vertices of the first mode", 0, vertices)
            : 0;
  }

  /**
   * A project file goes on with values for the vertices, which have a '*Vertices' line of their
   * own.
   */
  private String sectionAfter(String section) throws InputException {
    String next = lines.raw(0).toLowerCase(Locale.ROOT);
    switch (next) {
      case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix" -> {
        return next;
      }
      case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy" -> {
        file.warn(
            "the section "
                + Lines.quote(lines.line().strip())
                + " from line "
                + lines.number()
                + " was skipped");
        return "";
      }
      default -> {
        if (!next.equals("*vertices") || !section.isEmpty()) {
          throw lines.unexpected("'*Edges', '*Arcs', their lists or '*Matrix', of one network");
        }
        return section;
      }
    }
  }

  private int vertex(int field) throws InputException {
    return lines.whole(field, "a vertex", 1, vertices) - 1;
  }

  private void readVertex(int fields) throws InputException {
    int vertex = vertex(0);
    if (fields > 1 && labels.put(vertex, lines.text(1)) != null) {
      throw lines.error(
          "found the vertex "
              + (vertex + 1)
              + " a second time, expected '*Edges' or '*Arcs' above the edges");
    }
  }

  private double weight(int fields) throws InputException {
    boolean absent =
        fields < 3
            || lines.isMarked(2, "[")
            || DRAWING.contains(lines.raw(2).toLowerCase(Locale.ROOT));
    return absent || file.options().unweighted() ? 1 : lines.real(2, "a weight");
  }

  private void readNeighbours(int fields) throws InputException {
    int vertex = vertex(0);
    for (int field = 1; field < fields; field++) {
      add(vertex, vertex(field), 1);
    }
  }

  private void readMatrixRow(int fields) throws InputException {
    if (fields != vertices - firstMode || matrixRows == rowsOfMatrix()) {
      throw lines.unexpected(
          "a matrix of " + rowsOfMatrix() + " rows and " + (vertices - firstMode) + " columns");
    }
    for (int column = 0; column < fields; column++) {
      double weight = lines.real(column, "an entry");
      if (weight != 0) {
        add(matrixRows, firstMode + column, weight);
      }
    }
    matrixRows++;
  }

  private int rowsOfMatrix() {
    return firstMode > 0 ? firstMode : vertices;
  }

  private void finishMatrix(String section) throws InputException {
    if (section.equals("*matrix") && matrixRows < rowsOfMatrix()) {
      throw lines.error(
          "the matrix ends after " + matrixRows + " of its " + rowsOfMatrix() + " rows");
    }
    matrixRows = 0;
  }

  private void add(int from, int to, double weight) {
    edges.add(from, to, weight, lines.number());
  }
}
