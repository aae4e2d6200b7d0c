package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * METIS: "vertices edges [fmt [ncon]]", then one line of neighbours for each vertex, which may be
 * blank.
 */
public final class MetisFormat extends Format {
  private static final String COMMENTS = "%#";

  public MetisFormat() {
    super("metis", "a graph as lists of neighbours", WeightedGraph.class);
  }

  /** Whether the first lines are consistent as METIS, and whether anything confirms that. */
  enum Look {
    WRONG,
    POSSIBLE,
    CONFIRMED
  }

  /**
   * The layout of a line: the three digits of fmt switch on sizes, vertex weights and edge weights.
   */
  private record Layout(int skipped, int stride) {
    static Layout of(int fmt, int constraints) {
      return new Layout(fmt / 100 + fmt / 10 % 10 * constraints, 1 + fmt % 10);
    }

    static boolean isValid(double fmt) {
      return fmt >= 0 && fmt <= 111 && fmt % 10 <= 1 && fmt % 100 <= 11 && fmt == (int) fmt;
    }
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    Look look = looksRight(preview);
    boolean named = file.hasExtension("graph", "metis");
    if (look == Look.CONFIRMED || (look == Look.POSSIBLE && (named || preview.isRagged()))) {
      return named ? Fit.NAMED : Fit.PLAUSIBLE;
    }
    // A damaged METIS file must not pass as a list of edges.
    return hasHeader(preview)
            && preview.isRagged()
            && (named || preview.numeric.get(0).fields() != 3)
        ? Fit.FALLBACK
        : Fit.NO;
  }

  private static boolean hasHeader(Preview preview) {
    if (preview.numeric.isEmpty()) {
      return false;
    }
    Preview.Row header = preview.numeric.get(0);
    return header.fields() == 2
        || ((header.fields() == 3 || header.fields() == 4) && Layout.isValid(header.value(2)));
  }

  static Look looksRight(Preview preview) {
    if (!hasHeader(preview)) {
      return Look.WRONG;
    }
    Preview.Row header = preview.numeric.get(0);
    Layout layout =
        Layout.of(
            header.fields() > 2 ? (int) header.value(2) : 0,
            header.fields() > 3 ? (int) Math.max(1, Math.min(1000, header.value(3))) : 1);
    List<Preview.Row> lists = new ArrayList<>();
    for (Preview.Row row : preview.rows) {
      if (row.number > header.number
          && !row.isComment()
          && (row.first != 0 || lists.size() < header.value(0))) {
        lists.add(row);
      }
    }
    long entries = 0;
    int mirrored = 0;
    for (int vertex = 1; vertex <= lists.size(); vertex++) {
      Preview.Row row = lists.get(vertex - 1);
      if (vertex > header.value(0)
          || row.count < layout.skipped
          || (row.count - layout.skipped) % layout.stride != 0) {
        return Look.WRONG;
      }
      entries += (row.count - layout.skipped) / layout.stride;
      for (int field = layout.skipped; field < row.kept(); field += layout.stride) {
        double other = row.value(field);
        boolean seen = other <= lists.size();
        if (!row.isWhole(field)
            || other < 1
            || other > header.value(0)
            || other == vertex
            || (seen && !mayList(lists.get((int) other - 1), vertex, layout))) {
          return Look.WRONG;
        }
        mirrored += seen ? 1 : 0;
      }
    }
    if (preview.complete) {
      return entries != 2 * header.value(1)
          ? Look.WRONG
          : entries > 0 ? Look.CONFIRMED : Look.POSSIBLE;
    }
    return mirrored >= 8 ? Look.CONFIRMED : Look.POSSIBLE;
  }

  private static boolean mayList(Preview.Row row, int vertex, Layout layout) {
    for (int field = layout.skipped; field < row.kept(); field += layout.stride) {
      if (row.value(field) == vertex) {
        return true;
      }
    }
    return row.kept() < row.count;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    lines.skipTitle(COMMENTS, "a header with the numbers of vertices and edges");
    int fields = lines.split(Lines.MANY);
    if (fields < 2 || fields > 4 || (fields > 2 && !Layout.isValid(lines.value(2)))) {
      throw lines.unexpected(
          "the numbers of vertices and edges, and perhaps a format of three binary digits");
    }
    int headerLine = lines.number();
    int vertices = lines.order(0, "vertices");
    int announced = lines.entries(1, "edges");
    Layout layout =
        Layout.of(
            fields > 2 ? (int) lines.value(2) : 0,
            fields > 3 ? lines.whole(3, "a number of vertex weights", 1, 1000) : 1);
    Pairs entries = new Pairs();
    int vertex = 0;
    while (vertex < vertices && lines.next()) {
      if (COMMENTS.indexOf(lines.firstCharacter()) < 0) {
        readNeighbours(lines, vertex++, vertices, layout, entries);
      }
    }
    // Editors drop the blank lines of isolated vertices at the end.
    if (vertex < vertices && entries.size() != 2L * announced) {
      throw lines.truncated(vertex, vertices, "vertices");
    }
    lines.expectEnd(COMMENTS, vertices + " vertices");
    keepOneDirection(file, entries, vertices);
    if (entries.size() != 2L * announced) {
      throw file.error(
          headerLine,
          "the header announces " + announced + " edges, but the lists hold " + entries.size() / 2);
    }
    return WeightedGraph.of(entries.sum(vertices), Names.numbered(1, vertices));
  }

  private static void readNeighbours(
      Lines lines, int vertex, int vertices, Layout layout, Pairs entries) throws InputException {
    int fields = lines.split(layout.stride == 1 ? Lines.MANY : 2);
    if (fields < layout.skipped) {
      throw lines.unexpected(layout.skipped + " vertex weights before the neighbours");
    }
    for (int field = layout.skipped; field < fields; field += layout.stride) {
      int other = lines.whole(field, "a neighbour", 1, vertices) - 1;
      entries.add(
          vertex,
          other,
          layout.stride == 1 ? 1 : lines.real(field + 1, "an edge weight"),
          lines.number());
    }
  }

  /** Checks that both ends list each edge with one weight, and zeroes the second listing. */
  private static void keepOneDirection(OpenFile file, Pairs entries, int vertices)
      throws InputException {
    int[] twins = entries.earliestTwins(vertices);
    double[] balance = new double[twins.length];
    for (int entry = 0; entry < twins.length; entry++) {
      int direction = Integer.signum(entries.second(entry) - entries.first(entry));
      balance[twins[entry]] += direction * entries.value(entry);
      entries.setValue(entry, direction > 0 ? entries.value(entry) : 0);
    }
    for (int entry = 0; entry < twins.length; entry++) {
      if (Math.abs(balance[entry]) > 1e-12 * Math.abs(entries.value(entry))) {
        throw file.error(
            entries.line(entry),
            "vertex "
                + (entries.first(entry) + 1)
                + " lists "
                + (entries.second(entry) + 1)
                + ", expected that vertex to list it back with the same weight; a blank line is a vertex without neighbours");
      }
    }
  }
}
