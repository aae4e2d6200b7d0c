package io.bcm.problems.internal.formats;

import io.bcm.api.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Which columns of an edge list hold what.
 *
 * @param weight the weight's column, or −1 if there is none
 */
record EdgeColumns(boolean header, int source, int target, int weight) {
  private static final Set<String> SOURCES =
      Set.of(
          "source",
          "src",
          "from",
          "fromnodeid",
          "fromnode",
          "fromid",
          "sourceid",
          "sourcenode",
          "start",
          "tail",
          "origin",
          "node1",
          "nodea",
          "vertex1",
          "id1",
          "v1",
          "u",
          "i");
  private static final Set<String> TARGETS =
      Set.of(
          "target",
          "dst",
          "dest",
          "destination",
          "to",
          "tonodeid",
          "tonode",
          "toid",
          "targetid",
          "targetnode",
          "end",
          "head",
          "node2",
          "nodeb",
          "vertex2",
          "id2",
          "v2",
          "v",
          "j");
  private static final List<String> WEIGHTS =
      List.of("weight", "weights", "edgeweight", "w", "value", "cost", "capacity", "strength");
  private static final Set<String> NOT_WEIGHTS =
      Set.of("id", "label", "type", "time", "timestamp", "date", "year", "key");

  static EdgeColumns of(OpenFile file, Table table) {
    if (table.rows.isEmpty()) {
      return new EdgeColumns(false, 0, 1, -1);
    }
    List<String> names = new ArrayList<>();
    for (String cell : table.rows.get(0)) {
      names.add(cell.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", "").replace("-", ""));
    }
    int source = indexIn(names, SOURCES);
    int target = indexIn(names, TARGETS);
    boolean known = source >= 0 && target >= 0;
    if (!file.options().header().orElse(isHeader(table, known, source, target))) {
      if (table.columns > 3 && !file.options().unweighted()) {
        file.warn(
            "there are "
                + table.columns
                + " columns and no header; the third was read as the weight, and the rest left out");
      }
      return new EdgeColumns(
          false, 0, 1, table.rows.get(0).size() > 2 || table.columns > 2 ? 2 : -1);
    } else if (!known) {
      // pandas writes its index first, under an empty name.
      source = names.size() > 2 && names.get(0).isEmpty() ? 1 : 0;
      target = source + 1;
      Require.that(
          target >= names.size() || !names.get(target).equals("weight"),
          "found one column before the weight, expected a source and a target");
    }
    return new EdgeColumns(true, source, target, weightOf(file, table, names, source, target));
  }

  private static int indexIn(List<String> names, Set<String> words) {
    int found = -1;
    for (int column = 0; column < names.size(); column++) {
      // "source" is a better sign than "start", and any word than a single letter.
      boolean better =
          found < 0 || names.get(column).equals("source") || names.get(column).equals("target");
      found = words.contains(names.get(column)) && better ? column : found;
    }
    return found;
  }

  private static boolean isHeader(Table table, boolean known, int source, int target) {
    List<String> first = table.rows.get(0);
    List<List<String>> below = table.rows.subList(1, table.rows.size());
    if (first.size() > 2 && first.get(2).startsWith("{")) {
      return false;
    } else if (known && !(first.size() == 3 && Table.isNumber(first.get(2)))) {
      // Vertices can be called u and v too, but those come again.
      boolean again = false;
      for (List<String> row : below) {
        again |= row.contains(first.get(source)) || row.contains(first.get(target));
      }
      return !again || first.size() > 2;
    }
    boolean wordAboveNumbers = false;
    for (int column = 0; column < first.size(); column++) {
      String cell = first.get(column).toLowerCase(Locale.ROOT);
      if (Table.isNumber(cell)
          || Set.of("nan", "inf", "-inf", "infinity", "na", "n/a", "null").contains(cell)) {
        return false;
      }
      wordAboveNumbers |= !cell.isEmpty() && isNumeric(below, column);
    }
    return wordAboveNumbers;
  }

  private static boolean isNumeric(List<List<String>> rows, int column) {
    int numbers = 0;
    for (List<String> row : rows) {
      numbers += column < row.size() && Table.isNumber(row.get(column)) ? 1 : 0;
    }
    return numbers * 2 > rows.size();
  }

  private static int weightOf(
      OpenFile file, Table table, List<String> names, int source, int target) {
    for (String word : WEIGHTS) {
      for (int column = 0; column < names.size(); column++) {
        String name = names.get(column);
        if (column != source
            && column != target
            && (name.equals(word) || name.startsWith(word + "("))) {
          return column;
        }
      }
    }
    List<Integer> numeric = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      if (column != source
          && column != target
          && !names.get(column).isEmpty()
          && !NOT_WEIGHTS.contains(names.get(column))
          && isNumeric(table.rows.subList(1, table.rows.size()), column)) {
        numeric.add(column);
      }
    }
    if (numeric.isEmpty() || file.options().unweighted()) {
      return -1;
    }
    Require.that(
        numeric.size() == 1,
        "several columns hold numbers; name one of them 'weight', or use --unweighted");
    file.warn(
        "the column "
            + Lines.quote(table.rows.get(0).get(numeric.get(0)))
            + " was read as the weight (--unweighted leaves it out)");
    return numeric.get(0);
  }
}
