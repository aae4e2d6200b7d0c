package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.util.List;

/** KONECT's edge lists, whose first comment says sym, asym or bip. */
final class Konect {
  private Konect() {}

  static boolean isMarked(Preview preview) {
    return List.of("sym", "asym", "bip").contains(structure(preview));
  }

  /** In a bipartite file the left and the right vertices are each numbered from 1. */
  static boolean isBipartite(Preview preview) {
    return structure(preview).equals("bip");
  }

  private static String structure(Preview preview) {
    for (Preview.Row row : preview.rows) {
      if (row.first == '%') {
        return row.isWord(0, "%") ? row.word(1) : row.word(0).replace("%", "");
      } else if (row.first != 0) {
        break;
      }
    }
    return "";
  }

  /**
   * Returns the graph in which a name in the first column and the same in the second are two
   * vertices.
   */
  static WeightedGraph withSidesApart(OpenFile file, Pairs edges, List<String> names)
      throws InputException {
    Names.Table sided = new Names.Table();
    Pairs apart = new Pairs();
    for (int edge = 0; edge < edges.size(); edge++) {
      apart.add(
          sided.indexOf("left " + names.get(edges.first(edge))),
          sided.indexOf("right " + names.get(edges.second(edge))),
          edges.value(edge),
          edges.line(edge));
    }
    return Edges.distinct(file, apart, sided.toList());
  }
}
