package io.bcm.problems.io.internal.graph;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.format.Remarks;
import io.bcm.problems.io.internal.table.Table;

/**
 * Which columns of a table of edges hold what.
 *
 * @param weight the weight's column, or −1 if there is none
 * @param guessed whether the ends were taken by their place, and not by a name or an option
 */
record EdgeColumns(int source, int target, int weight, boolean guessed) {
  static final String OPTION = "ReadOptions.withColumns(SOURCE, TARGET)";

  static EdgeColumns of(OpenFile file, Table table) throws InputException {
    file.remarks().heed(Remarks.Choice.COLUMNS);
    return new EdgeColumnChoice(file, table).choose();
  }

  boolean isEnd(int column) {
    return column == source || column == target;
  }
}
