package io.bcm.problems.internal.formats;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.Names;
import io.bcm.problems.internal.Pairs;
import io.bcm.problems.io.InputException;
import java.io.IOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One edge a line, as SNAP, NetworkX and spreadsheets write them: any names, with or without a
 * header.
 */
public final class EdgeListFormat extends Format {
  private static final String[] EXTENSIONS = {"edges", "edgelist", "el", "csv", "tsv"};

  public EdgeListFormat() {
    super("edges", "a list of edges: SNAP, NetworkX, CSV or TSV", WeightedGraph.class);
  }

  @Override
  Fit fit(OpenFile file, Preview preview) {
    Table table = preview.table();
    boolean binary = false;
    for (Preview.Row row : preview.data) {
      binary |= row.text.indexOf(0) >= 0;
    }
    boolean graph =
        !preview.numeric.isEmpty()
            && preview.numeric.get(0).fields() != 3
            && MetisFormat.isRagged(preview)
            && table.delimiter == ' ';
    if (binary || graph || table.columns < 2) {
      return Fit.NO;
    }
    Fit asMatrix = DenseCsvFormat.fitAsGraph(preview);
    if (asMatrix == Fit.PLAUSIBLE) {
      return table.columns <= 3 && !DenseCsvFormat.hasNames(table)
          ? plausible(file, "edges", "edgelist", "el")
          : Fit.NO;
    }
    // Nearly any text is a list of edges, so it competes only where its name says so.
    boolean even = table.rows.get(0).size() == table.columns;
    return even && file.hasExtension(EXTENSIONS) ? Fit.NAMED : Fit.FALLBACK;
  }

  @Override
  Object parse(OpenFile file, Class<?> type) throws IOException {
    return new Parser(file).parse();
  }

  private static final class Parser {
    private final OpenFile file;
    private final Table table;
    private final EdgeColumns columns;
    private final Lines lines;
    private final Names.Table names = new Names.Table();
    private final Pairs edges = new Pairs();
    private final boolean unweighted;
    private final int mostFields;

    Parser(OpenFile file) throws IOException {
      this.file = file;
      table = file.preview().table();
      columns = EdgeColumns.of(file, table);
      lines = file.lines();
      unweighted = file.options().unweighted();
      mostFields =
          columns.header()
              ? Math.max(table.columns, table.rows.get(0).size())
              : Math.max(2, table.columns);
    }

    WeightedGraph parse() throws IOException {
      table.skipTitle(lines);
      if (columns.header()) {
        lines.expectData("", "the header");
      }
      boolean bare =
          columns.source() == 0
              && columns.target() == 1
              && (columns.weight() < 0
                  || (columns.weight() == 2 && !unweighted && table.delimiter != ';'));
      while ((bare && readSmallPair()) || readLine()) {
        // Each call has read one line.
      }
      List<String> vertices = names.toList();
      if (!columns.header() && edges.size() > 1) {
        questionFirstRow(vertices);
      }
      if (!names.isAllNumbers()) {
        questionLookAlikes(vertices);
      }
      return Edges.distinct(file, edges, vertices);
    }

    /** The commonest line of large files, by a short way. */
    private boolean readSmallPair() throws IOException {
      boolean weighted = columns.weight() >= 0;
      long pair = lines.nextSmallPair(table.delimiter, Names.Table.SMALL, weighted);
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
      int fields = lines.splitAt(table.delimiter);
      if (isComment(fields)) {
        return;
      }
      for (int joined = 0; lines.fields.unclosed; joined++) {
        if (joined == 20 || !lines.joinNext()) {
          throw file.error(lines.number() - joined, "found a quote that is never closed");
        }
        fields = lines.splitAt(table.delimiter);
      }
      int source = vertex(columns.source());
      int target = vertex(columns.target());
      double weight = 1;
      if (fields > 2 && lines.isMarked(2, "{")) {
        weight = unweighted ? 1 : attributeWeight();
      } else if (fields > mostFields && !lines.isMarked(mostFields, "#%") && !unweighted) {
        throw lines.unexpected(mostFields + " columns, as in the other rows");
      } else if (columns.weight() >= 0 && !unweighted) {
        weight = lines.real(columns.weight(), "a weight");
      }
      edges.add(source, target, weight, lines.number());
    }

    /** In a table of names, one such as #tag is no comment. */
    private boolean isComment(int fields) {
      if (!lines.isMarked(0, "#%") || lines.fields.isQuoted(0)) {
        return false;
      }
      boolean named = edges.size() == 0 ? columns.header() : !names.isAllNumbers();
      return table.delimiter == ' '
          || fields != table.columns
          || !named
          || lines.raw(0).startsWith(" ", 1);
    }

    private int vertex(int field) throws InputException {
      if (lines.fields.isEmpty(field)) {
        throw lines.unexpected("two vertices");
      }
      int number = lines.smallNumber(field, Names.Table.SMALL);
      return number >= 0 ? names.indexOf(number) : names.indexOf(lines.text(field));
    }

    private double attributeWeight() throws InputException {
      String attributes = lines.from(2);
      Matcher weight = Attributes.WEIGHT.matcher(attributes);
      double value = weight.find() ? Numbers.of(weight.group(1)) : 1;
      if (!Double.isFinite(value) || attributes.indexOf('}') < 0) {
        throw lines.unexpected("attributes in braces whose 'weight' is a finite number");
      }
      return value;
    }

    /**
     * The first row may be Gset's counts or an unknown header, and only the whole file shows that.
     */
    private void questionFirstRow(List<String> vertices) throws InputException {
      String first = vertices.get(edges.first(0));
      String second = vertices.get(edges.second(0));
      if (names.isAllNumbers()
          && columns.weight() < 0
          && file.options().format().isEmpty()
          && Integer.parseInt(second) == edges.size() - 1
          && IntStream.range(1, edges.size())
              .allMatch(edge -> isWithin(vertices, edge, Integer.parseInt(first)))) {
        String doubt =
            "the first row may be an edge, or the numbers of vertices and edges; choose with --format edges or --format gset";
        if (!file.hasExtension(EXTENSIONS)) {
          throw new InputException(file.name(), edges.line(0), doubt);
        }
        file.warn(doubt);
      } else if (!Table.isNumber(first)
          && columns.weight() < 0
          && file.options().header().isEmpty()
          && IntStream.range(1, edges.size())
              .allMatch(edge -> Math.min(edges.first(edge), edges.second(edge)) > 1)) {
        file.warn(
            "the first row, "
                + Lines.quote(first)
                + " and "
                + Lines.quote(second)
                + ", was read as an edge; --header makes it the header");
      }
    }

    private void questionLookAlikes(List<String> vertices) {
      Map<String, String> byLook = new HashMap<>();
      for (String name : vertices.subList(0, Math.min(vertices.size(), 100_000))) {
        String other =
            byLook.put(
                Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), name);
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

    private boolean isWithin(List<String> vertices, int edge, int count) {
      int from = Integer.parseInt(vertices.get(edges.first(edge)));
      int to = Integer.parseInt(vertices.get(edges.second(edge)));
      return Math.min(from, to) >= 1 && Math.max(from, to) <= count;
    }
  }

  private static final class Attributes {
    static final Pattern WEIGHT =
        Pattern.compile(
            "['\"]weight['\"]+\\s*:\\s*(?:np\\.\\w+\\()?([^,})\\s]*)", Pattern.CASE_INSENSITIVE);
  }
}
