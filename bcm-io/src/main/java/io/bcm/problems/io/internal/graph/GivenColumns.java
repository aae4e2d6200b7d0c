package io.bcm.problems.io.internal.graph;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.table.TableRow;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Finds the columns that the user gave, by their names in a header or by their numbers from 1. */
record GivenColumns(OpenFile file, TableRow header, int width) {
  EdgeColumns all(Optional<String> weight) throws InputException {
    List<String> given = new ArrayList<>(file.options().columns());
    weight.ifPresent(given::add);
    List<Integer> places = placesOf(given);
    if (Set.copyOf(places).size() < places.size()) {
      throw file.error(0, "ReadOptions.withColumns names a column twice");
    }
    return new EdgeColumns(
        places.get(0), places.get(1), weight.isPresent() ? places.get(2) : -1, false);
  }

  /** pandas calls columns 0, 1, 2, so numbers are names where all of them can be. */
  List<Integer> placesOf(List<String> given) throws InputException {
    boolean byName = given.stream().allMatch(name -> placeOfName(name) >= 0);
    List<Integer> places = new ArrayList<>();
    for (String name : given) {
      double number = Numbers.of(name);
      boolean numbered = number == Math.rint(number) && number >= 1 && number <= width;
      int place = numbered && !byName ? (int) number - 1 : placeOfName(name);
      if (place < 0) {
        throw unknown(name);
      } else if (numbered && place != number - 1) {
        file.warn(
            "the column "
                + Lines.quote(name)
                + " was found by its name in the header, and is number "
                + (place + 1));
      }
      places.add(place);
    }
    return places;
  }

  private int placeOfName(String name) {
    int found = -1;
    for (int column = header.cells().size() - 1; column >= 0; column--) {
      String text = header.cell(column).text();
      if (text.equals(name) || (found < 0 && text.equalsIgnoreCase(name))) {
        found = column;
      }
    }
    return found;
  }

  private InputException unknown(String name) {
    StringJoiner known = new StringJoiner(", ", ", or one of ", "").setEmptyValue("");
    header.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .forEach(cell -> known.add(Lines.quote(cell.text())));
    return file.error(
        header.line(),
        "found no column " + Lines.quote(name) + ", expected a number from 1 to " + width + known);
  }
}
