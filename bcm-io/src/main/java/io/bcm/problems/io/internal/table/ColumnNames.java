package io.bcm.problems.io.internal.table;

import io.bcm.problems.io.internal.text.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A header's names, and what people mean by them. Case, blanks, hyphens and underscores do not
 * count.
 */
public final class ColumnNames {
  /** The names of an edge's two ends, the surest first. */
  private static final List<String> SOURCES =
      List.of(
          "source",
          "src",
          "from",
          "fromnodeid",
          "fromnode",
          "fromid",
          "sourceid",
          "sourcenode",
          "origin",
          "node1",
          "nodea",
          "vertex1",
          "id1",
          "tail",
          "u",
          "v1",
          "start",
          "i",
          "row");

  private static final List<String> TARGETS =
      List.of(
          "target",
          "dst",
          "to",
          "tonodeid",
          "tonode",
          "toid",
          "targetid",
          "targetnode",
          "destination",
          "node2",
          "nodeb",
          "vertex2",
          "id2",
          "head",
          "v",
          "v2",
          "end",
          "j",
          "dest",
          "col",
          "column");

  private static final List<String> WEIGHTS =
      List.of(
          "weight",
          "weights",
          "edgeweight",
          "w",
          "value",
          "cost",
          "capacity",
          "strength",
          "bias",
          "coefficient",
          "coeff",
          "coef");

  private static final Set<String> TIMES =
      Set.of("time", "timestamp", "date", "datetime", "day", "year");
  private static final Set<String> TAGS = Set.of("label", "type");
  private static final Set<String> KEYS =
      Set.of("#", "id", "key", "no", "nr", "number", "row", "edge", "link");

  /** What pandas, R and readr call an index that was saved and read again. */
  private static final Set<String> SAVED_INDICES = Set.of("index", "level0", "x", "x.1", "rowid");

  private final List<String> names = new ArrayList<>();

  public ColumnNames(TableRow header) {
    for (Cell cell : header.cells()) {
      names.add(
          cell.text().toLowerCase(Locale.ROOT).replace("_", "").replace(" ", "").replace("-", ""));
    }
  }

  private String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** Returns the column that is named as an edge's first end, or −1. */
  public int source() {
    return firstOf(SOURCES);
  }

  public int target() {
    return firstOf(TARGETS);
  }

  public boolean namesBothEnds() {
    return source() >= 0 && target() >= 0;
  }

  /** Returns the column that is named as the weight, perhaps with a unit in brackets, or −1. */
  public int weight() {
    return firstOf(WEIGHTS);
  }

  private int firstOf(List<String> words) {
    for (String word : words) {
      for (int column = 0; column < names.size(); column++) {
        if (name(column).equals(word) || name(column).startsWith(word + "(")) {
          return column;
        }
      }
    }
    return -1;
  }

  /** Returns whether a column has no name, or one that a tool made up for a column without one. */
  boolean isUnnamed(int column) {
    return name(column).isEmpty()
        || name(column).startsWith("unnamed:")
        || name(column).startsWith("...");
  }

  boolean maybeSavedIndex(int column) {
    return SAVED_INDICES.contains(name(column));
  }

  public boolean maybeKey(int column) {
    return KEYS.contains(name(column))
        || name(column).endsWith("id")
        || name(column).endsWith("key");
  }

  public boolean isTime(int column) {
    return TIMES.contains(name(column));
  }

  /** Returns whether numbers under this name are known to be no weights. */
  public boolean isNoWeight(int column) {
    return isTime(column)
        || TAGS.contains(name(column))
        || name(column).equals("id")
        || name(column).equals("key");
  }
}
