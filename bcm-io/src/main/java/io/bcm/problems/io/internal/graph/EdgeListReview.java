package io.bcm.problems.io.internal.graph;

import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.table.ColumnNames;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.table.TableRow;
import io.bcm.problems.io.internal.text.Cell;
import io.bcm.problems.io.internal.text.Lines;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Holds what was guessed from a table's first rows against all of its edges. */
record EdgeListReview(
    OpenFile file, Table table, EdgeColumns columns, Names.Table names, Pairs edges) {
  /** Comparing more names than this would slow the reading of large files. */
  private static final int COMPARED_NAMES = 100_000;

  /** Fewer rows than this count up by chance. */
  private static final int ROWS_FOR_AN_INDEX = 4;

  void run() throws InputException {
    refuseEdgesInTitle();
    if (file.options().header().isEmpty() && table.sizes().isEmpty()) {
      if (table.header().isPresent()) {
        questionHeader(table.header().get());
      } else {
        questionFirstRow();
        questionTimes();
      }
    }
    if (columns.guessed()) {
      questionRowNumbers();
      refusePunctuation();
    }
    if (!names.isAllNumbers()) {
      questionAbsentVertices();
      refuseStuckPunctuation();
      questionLookAlikes();
    }
  }

  private void refuseEdgesInTitle() throws InputException {
    for (Map.Entry<Integer, List<String>> title : table.possibleEndsInTitle().entrySet()) {
      for (String word : title.getValue()) {
        if (names.find(word) >= 0) {
          throw file.error(
              title.getKey(),
              "found the vertex "
                  + Lines.quote(word)
                  + " in a row without the "
                  + table.width()
                  + " columns of the others; if the row is a title, begin it with #");
        }
      }
    }
  }

  /** An edge whose weight is a word looks like a header, but its ends come again. */
  private void questionHeader(TableRow header) throws InputException {
    Cell source = header.cell(columns.source());
    Cell target = header.cell(columns.target());
    boolean unknown =
        (columns.guessed() || header.cell(2).isNumber())
            && table.indexColumns() == 0
            && new ColumnNames(header).weight() < 0;
    if (unknown
        && source.isWord()
        && (names.find(source.text()) >= 0 || names.find(target.text()) >= 0)) {
      throw file.error(
          header.line(),
          header.cell(2).isNumber()
              ? "the first row looks like a header, but names a vertex; give ReadOptions.withHeader(true) or ReadOptions.withHeader(false)"
              : "the first row names a vertex, but has no number for its weight; if it is the header, give ReadOptions.withHeader(true)");
    }
  }

  private void questionFirstRow() {
    TableRow first = table.body().get(0);
    if (table.delimiter() != ' ' && first.count() > 2 && first.from(0).countsFrom(0)) {
      file.warn(
          "the first row was read as an edge, though pandas numbers columns so; ReadOptions.withHeader(true) makes it the header");
    } else if (edges.size() > 1
        && !first.cell(0).isNumber()
        && (columns.weight() < 0 || first.cell(columns.weight()).mayBeYear())
        && firstEndsComeOnce()) {
      file.warn(
          "the first row, "
              + Lines.quote(first.cell(0).text())
              + " and "
              + Lines.quote(first.cell(1).text())
              + ", was read as an edge; ReadOptions.withHeader(true) makes it the header");
    }
  }

  /** A log of contacts has a time before or after the two ends, and often no header. */
  private void questionTimes() {
    if (!columns.guessed() || columns.weight() < 0) {
      return;
    }
    boolean inFront = table.column(columns.source()).mayBeUnixTime();
    boolean behind = table.column(columns.weight()).mayBeUnixTime();
    if (behind && !file.options().unweighted()) {
      file.warn(
          "the weights look like times in seconds since 1970; ReadOptions.withUnweighted(true) leaves them out");
    } else if (inFront && !table.column(columns.target()).mayBeUnixTime()) {
      file.warn(
          "the first column looks like times in seconds since 1970, but was read as vertices; ReadOptions.withColumns(\"2\", \"3\") leaves it out");
    }
  }

  private boolean firstEndsComeOnce() {
    for (int edge = 1; edge < edges.size(); edge++) {
      if (Math.min(edges.first(edge), edges.second(edge)) <= 1) {
        return false;
      }
    }
    return true;
  }

  /** An index before two columns of vertices looks like a weighted list of edges. */
  private void questionRowNumbers() {
    int start = names.numberAt(edges.first(0));
    boolean index =
        columns.source() == 0
            && table.width() > 2
            && table.sizes().isEmpty()
            && (start == 0 || start == 1)
            && edges.size() >= ROWS_FOR_AN_INDEX
            && table.column(2).isWhole();
    for (int edge = 0; index && edge < edges.size(); edge++) {
      index = names.numberAt(edges.first(edge)) == start + edge;
    }
    if (index) {
      file.warn(
          "the first column counts up like row numbers, but was read as vertices; ReadOptions.withColumns(\"2\", \"3\")"
              + (table.width() > 3 ? ".withWeight(\"4\")" : "")
              + " leaves it out");
    }
  }

  /**
   * In "1 -> 2" and in "(1, 2)" the punctuation would pass for vertices, or for parts of their
   * names.
   */
  private void refusePunctuation() throws InputException {
    boolean arrows = true;
    boolean brackets = true;
    boolean mixed = table.delimiter() == ' ' && table.width() == 2;
    for (TableRow row : table.body()) {
      String source = row.cell(columns.source()).text();
      mixed &= source.contains(",") && row.cell(0).isNumber() && !row.cell(1).text().contains(",");
      arrows &=
          List.of("-", "--", "->", "<->", "=>", "→", ":")
              .contains(row.cell(columns.target()).text());
      brackets &=
          (source.startsWith("(") && !source.contains(")"))
              || (source.startsWith("[") && !source.contains("]"))
              || (table.width() == 2
                  && source.startsWith("(")
                  && source.contains(",")
                  && row.cell(1).isNumber());
    }
    if (mixed) {
      throw file.error(
          edges.line(0), "found both commas and blanks between the cells, expected one kind");
    } else if (arrows || brackets) {
      throw file.error(
          edges.line(0),
          arrows
              ? "found punctuation in the second column, expected a vertex; ReadOptions.withColumns(\"1\", \"3\") leaves it out"
              : "found rows in brackets, expected bare columns");
    }
  }

  /**
   * NA may be Namibia among names, but not among numbers; a spreadsheet's error is never a vertex.
   */
  private void questionAbsentVertices() throws InputException {
    List<String> texts = names.texts();
    for (String name : texts.subList(0, Math.min(texts.size(), COMPARED_NAMES))) {
      if (Cell.marksAbsence(name)) {
        int line = firstLineOf(names.find(name));
        if (Cell.isSpreadsheetError(name)
            || (table.column(columns.source()).isNumeric()
                && table.column(columns.target()).isNumeric())) {
          throw file.error(
              line,
              "found " + Lines.quote(name) + ", which marks a missing value, expected a vertex");
        }
        file.warn(
            Lines.quote(name)
                + " on line "
                + line
                + " was read as a vertex, though it may mark a missing value");
      }
    }
  }

  /** In "1 2;" and "1: 2" the mark would make a second vertex of one. */
  private void refuseStuckPunctuation() throws InputException {
    List<String> texts = names.texts();
    for (String name : texts.subList(0, Math.min(texts.size(), COMPARED_NAMES))) {
      String bare = name.substring(0, name.length() - 1);
      if (table.delimiter() == ' '
          && ";:,".indexOf(name.charAt(bare.length())) >= 0
          && names.find(bare) >= 0) {
        throw file.error(
            firstLineOf(names.find(name)),
            "found "
                + Lines.quote(name)
                + " beside the vertex "
                + Lines.quote(bare)
                + ", expected no punctuation after a name; for lists of neighbours, give ReadOptions.withFormat(\"adjlist\")");
      }
    }
  }

  private int firstLineOf(int vertex) {
    int edge = 0;
    while (edges.first(edge) != vertex && edges.second(edge) != vertex) {
      edge++;
    }
    return edges.line(edge);
  }

  private void questionLookAlikes() {
    Map<String, String> byLook = new HashMap<>();
    List<String> texts = names.texts();
    for (String name : texts.subList(0, Math.min(texts.size(), COMPARED_NAMES))) {
      String look = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String other =
          byLook.put(look.endsWith(".") ? look.substring(0, look.length() - 1) : look, name);
      // pandas writes 3 as 3.0 once a column has become one of floats.
      if (name.endsWith(".0") || name.endsWith(",0")) {
        String whole = name.substring(0, name.length() - 2);
        other = names.find(whole) >= 0 ? whole : other;
      }
      if (other != null) {
        file.warn(
            "names that look alike, such as "
                + Lines.quote(other)
                + " and "
                + Lines.quote(name)
                + ", were read as different vertices");
        return;
      }
    }
  }
}
