package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.matrix.SquareMatrices;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.text.Cell;
import io.bcm.problems.io.internal.text.Lines;
import java.util.List;
import java.util.stream.Collectors;

/** Holds a list of edges to the numbers of vertices and edges that stand above it. */
record SizeLines(OpenFile file, Table table, Names.Table names, Pairs edges) {
  WeightedGraph graph(EdgeColumns columns) throws InputException {
    List<Cell> sizes = table.sizes();
    if (!sizes.isEmpty()) {
      check(sizes);
    } else if (table.header().isEmpty()
        && columns.guessed()
        && columns.weight() < 0
        && firstRowCouldBeSizes()) {
      return withDoubtfulFirstRow();
    }
    return Edges.distinct(file, edges, names.toList());
  }

  private void check(List<Cell> sizes) throws InputException {
    double first = sizes.get(0).value();
    boolean onlyEdges = sizes.size() == 1 && first == edges.size();
    if (!onlyEdges
        && (first < names.size() || (sizes.size() == 2 && sizes.get(1).value() != edges.size()))) {
      throw file.error(
          table.sizesLine(),
          "found "
              + sizes.stream()
                  .map(size -> Lines.quote(size.text()))
                  .collect(Collectors.joining(" and "))
              + ", expected a row of "
              + table.width()
              + " columns, or the counts of the "
              + names.size()
              + " vertices and "
              + edges.size()
              + " edges below"
              + (table.width() == 2 && sizes.size() == 2
                  ? "; ReadOptions.withHeader(false) makes a first row of two numbers an edge"
                  : ""));
    } else if (!onlyEdges && first > names.size()) {
      addIsolated(SquareMatrices.order((long) first));
    }
  }

  /** Vertices without an edge can be named only if the others are numbered. */
  private void addIsolated(int vertices) {
    int start = names.find("0") >= 0 ? 0 : 1;
    boolean numbered = names.isAllNumbers() && start + vertices <= Names.Table.SMALL;
    for (int vertex = 0; numbered && vertex < names.size(); vertex++) {
      numbered = names.numberAt(vertex) < start + vertices;
    }
    if (!numbered) {
      file.warn(
          "line "
              + table.sizesLine()
              + " announces "
              + vertices
              + " vertices, but the edges name only "
              + names.size());
    }
    for (int number = start; numbered && number < start + vertices; number++) {
      names.indexOf(number);
    }
  }

  private int firstNumber() {
    return names.numberAt(edges.first(0));
  }

  private int secondNumber() {
    return names.numberAt(edges.second(0));
  }

  /** Returns the least and the greatest vertex below the first row. */
  private int[] range() {
    int[] range = {Integer.MAX_VALUE, 0};
    for (int edge = 1; edge < edges.size(); edge++) {
      int from = names.numberAt(edges.first(edge));
      int to = names.numberAt(edges.second(edge));
      range[0] = Math.min(range[0], Math.min(from, to));
      range[1] = Math.max(range[1], Math.max(from, to));
    }
    return range;
  }

  private boolean firstRowCouldBeSizes() {
    if (!names.isAllNumbers()
        || edges.size() < 2
        || secondNumber() != edges.size() - 1
        || file.options().format().isPresent()
        || file.options().header().isPresent()) {
      return false;
    }
    int[] range = range();
    return range[1] < firstNumber() + Math.min(1, range[0]);
  }

  /** Above pairs of numbers, "n m" is surely no edge only if m is too large for a vertex. */
  private WeightedGraph withDoubtfulFirstRow() throws InputException {
    if (secondNumber() <= firstNumber()) {
      String doubt =
          "the first row may be an edge, or the numbers of vertices and edges; choose with ReadOptions.withFormat(\"edges\") or ReadOptions.withFormat(\"gset\")";
      if (!file.hasExtension(EdgeListFormat.EXTENSIONS)) {
        throw new InputException(file.name(), edges.line(0), doubt);
      }
      file.warn(doubt);
      return Edges.distinct(file, edges, names.toList());
    }
    int start = Math.min(1, range()[0]);
    Pairs below = new Pairs();
    for (int edge = 1; edge < edges.size(); edge++) {
      below.add(
          names.numberAt(edges.first(edge)) - start,
          names.numberAt(edges.second(edge)) - start,
          edges.value(edge),
          edges.line(edge));
    }
    file.warn(
        "the first row was read as the numbers of vertices and edges (ReadOptions.withFormat(\"edges\") makes it an edge)");
    return Edges.distinct(file, below, Names.numbered(start, firstNumber()));
  }
}
