package io.bcm.problems.io.internal.graph;

import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.table.TableRow;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.List;

/** Streams the rows of a table of edges. */
public final class EdgeListParser {
  private final OpenFile file;
  private final Table table;
  private final EdgeColumns columns;
  private final EdgeWeights weights;
  private final Lines lines;
  private final Names.Table names = new Names.Table();
  private final Pairs edges = new Pairs();
  private final boolean unweighted;
  private final char delimiter;
  private final int mostFields;
  private final boolean namedVertices;
  private boolean hasAttributes;

  public EdgeListParser(OpenFile file, Lines lines) throws IOException {
    this.file = file;
    table = file.table(false);
    columns = EdgeColumns.of(file, table);
    weights = new EdgeWeights(file, EdgeWeights.Called.WEIGHT);
    this.lines = lines;
    unweighted = file.options().unweighted();
    delimiter = table.delimiter();
    mostFields = Math.max(2, table.width());
    namedVertices =
        table.column(columns.source()).isText() || table.column(columns.target()).isText();
  }

  /** The rows of a table with two names and a number each. */
  public record Triples(List<String> names, Pairs pairs) {}

  /**
   * Reads rows that are terms and not edges, so that each must have a number, and none is merged
   * with another.
   */
  public Triples parseTerms() throws IOException {
    if (columns.weight() < 0 || !table.sizes().isEmpty()) {
      throw file.error(
          table.body().isEmpty() ? 0 : table.body().get(0).line(),
          "found no table with two variables and a coefficient in each row");
    } else if (columns.guessed()
        && table.header().isPresent()
        && table.column(columns.source()).isNumeric()
        && !table.column(columns.source()).isWhole()) {
      throw file.error(
          table.body().get(0).line(),
          "found fractions where the first variable was expected; name the columns with "
              + EdgeColumns.OPTION);
    }
    readRows();
    if (edges.size() > 0) {
      new EdgeListReview(file, table, columns, names, edges).run();
    }
    return new Triples(names.toList(), edges);
  }

  private void readRows() throws IOException {
    table.skipToBody(lines);
    questionFurtherCells();
    boolean bare =
        columns.source() == 0
            && columns.target() == 1
            && (columns.weight() < 0 || (columns.weight() == 2 && !unweighted && delimiter != ';'));
    while ((bare && readSmallPair()) || readLine()) {
      // Each call has read one line.
    }
    if (hasAttributes) {
      weights.finish();
    }
  }

  /** Decimal commas in a file that commas divide give its rows a cell more than its header. */
  private void questionFurtherCells() throws InputException {
    TableRow header = table.header().orElse(null);
    int last = table.width() - 1;
    boolean isShort =
        header != null
            && (table.hasShortHeader()
                || (header.count() <= last
                    && !lines.line().stripTrailing().endsWith(String.valueOf(delimiter))));
    if (header == null || !isShort) {
      return;
    }
    boolean mayBeDecimals =
        delimiter == ','
            && !unweighted
            && columns.weight() >= last - 1
            && table.body().stream()
                .allMatch(row -> row.cell(last).text().matches("\\d*") && !row.cell(last).quoted());
    boolean mayBeLabels =
        table.hasShortHeader()
            && (header.cell(1).quoted()
                || file.options().header().isPresent()
                || table.column(0).isText());
    if (mayBeDecimals && !mayBeLabels) {
      throw file.error(
          header.line(),
          "the rows have more fields than the header, as decimal commas cause; write decimal points"
              + (table.hasShortHeader()
                  ? ", or give ReadOptions.withHeader(true) if the first column only labels the rows"
                  : ", or name every column"));
    } else if (!table.hasShortHeader() && !columns.isEnd(last) && columns.weight() != last) {
      file.warn("the rows have more fields than the header, and the further ones were left out");
    }
  }

  WeightedGraph parse() throws IOException {
    readRows();
    if (Konect.isBipartite(file.preview())) {
      return Konect.withSidesApart(file, edges, names.toList());
    } else if (edges.size() == 0 || Konect.isMarked(file.preview())) {
      return Edges.distinct(file, edges, names.toList());
    }
    new EdgeListReview(file, table, columns, names, edges).run();
    return new SizeLines(file, table, names, edges).graph(columns);
  }

  /** The commonest line of large files, by a short way. */
  private boolean readSmallPair() throws IOException {
    boolean weighted = columns.weight() >= 0;
    long pair = lines.nextSmallPair(delimiter, Names.Table.SMALL, weighted);
    if (pair < 0) {
      return false;
    }
    double weight = weighted ? lines.pairWeight() : 1;
    if (Double.isFinite(weight)) {
      edges.add(
          names.indexOf((int) (pair >> 32)), names.indexOf((int) pair), weight, lines.number());
    } else {
      readEdge();
    }
    return true;
  }

  private boolean readLine() throws IOException {
    boolean found = lines.nextData("");
    if (found) {
      readEdge();
    }
    return found;
  }

  private void readEdge() throws IOException {
    int fields = lines.splitAt(delimiter);
    if (lines.isComment(0) && passesComment(fields)) {
      return;
    } else if (lines.fields.unclosed) {
      fields = lines.splitClosedRecord(delimiter);
    }
    int source = vertex(columns.source());
    int target = vertex(columns.target());
    edges.add(source, target, weight(fields), lines.number());
  }

  /**
   * In a delimited table of names, one such as #tag is no comment. Elsewhere it is, but may not be
   * meant as one.
   */
  private boolean passesComment(int fields) {
    boolean likeARow =
        fields == table.width() && lines.raw(0).length() > 1 && !lines.raw(0).startsWith(" ", 1);
    boolean named = edges.size() == 0 ? table.header().isPresent() : !names.isAllNumbers();
    if (likeARow && named && delimiter != ' ') {
      return false;
    }
    boolean weighed =
        columns.weight() < 0
            || lines.isMarked(2, "{")
            || !Double.isNaN(lines.value(columns.weight()));
    if (likeARow && namedVertices && weighed) {
      lines.skip();
    }
    return true;
  }

  private int vertex(int field) throws InputException {
    if (lines.fields.isEmpty(field)) {
      throw lines.unexpected(
          (file.wanted() == Qubo.class ? "two variables" : "two vertices")
              + ", with no cell empty or merged with another");
    }
    int number = lines.smallNumber(field, Names.Table.SMALL);
    return number >= 0 ? names.indexOf(number) : names.indexOf(lines.text(field));
  }

  private double weight(int fields) throws InputException {
    if (fields > 2 && lines.isMarked(2, "{")) {
      return attributeWeight();
    } else if (fields > mostFields
        && !lines.isComment(mostFields)
        && !(unweighted && mayIgnoreFurtherCells())) {
      throw lines.unexpected(
          mostFields
              + " columns, as in the other rows"
              + (delimiter == ' ' ? "; a name with a blank needs quotes" : ""));
    }
    return columns.weight() < 0 || unweighted ? 1 : lines.real(columns.weight(), "a weight");
  }

  /** Further cells do no harm without weights, unless a name has spilled into them. */
  private boolean mayIgnoreFurtherCells() {
    return delimiter != ' ' || !Double.isNaN(lines.value(2));
  }

  private double attributeWeight() throws InputException {
    hasAttributes = true;
    String attributes = lines.from(2);
    if (attributes.indexOf('}') < 0) {
      throw lines.unexpected("attributes that end with a brace");
    }
    return weights.valueOf(weights.inBraces(attributes), lines.number());
  }
}
