package io.bcm.problems.io.internal.format;

import io.bcm.api.internal.Memory;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.ReadOptions;
import io.bcm.problems.io.internal.text.Lines;
import java.util.List;

/** Settles pairs that a file lists more than once. */
public final class Edges {
  private Edges() {}

  /** Returns the graph of a format without an edge count, in which a repeat is the same edge. */
  public static WeightedGraph distinct(OpenFile file, Pairs edges, List<String> names)
      throws InputException {
    if (names.isEmpty()) {
      throw file.error(0, "the graph is empty: found no vertex");
    }
    Memory.require(
        InputLimits.BYTES_PER_ROW * names.size(), "a graph of " + names.size() + " vertices");
    ReadOptions.Repeats rule =
        file.options().unweighted() ? ReadOptions.Repeats.MAX : file.options().repeats();
    // The matrix shows whether there are repeats, which mostly saves sorting the edges twice.
    boolean alike = edges.isUnweighted() && rule != ReadOptions.Repeats.SUM;
    StoredMatrix matrix = alike ? edges.pattern(names.size()) : edges.sum(names.size());
    int repeats = edges.links() - matrix.sparse.entries() / 2;
    if (repeats > 0 && !alike && rule != ReadOptions.Repeats.SUM) {
      repeats = mergeRepeats(file, edges, names, rule);
      matrix = edges.sum(names.size());
    }
    warnOfRepeats(file, repeats);
    return WeightedGraph.of(matrix, names);
  }

  /**
   * Returns the graph of a format that counts its edges, in which repeats add unless an option says
   * otherwise.
   */
  public static WeightedGraph summed(OpenFile file, Pairs edges, List<String> names)
      throws InputException {
    if (file.options().repeats() != ReadOptions.Repeats.EQUAL) {
      return distinct(file, edges, names);
    }
    StoredMatrix matrix = edges.sum(names.size());
    if (edges.links() > matrix.sparse.entries() / 2 && !file.options().unweighted()) {
      int[] twins = edges.earliestTwins(names.size());
      int repeats = 0;
      for (int edge = 0; edge < twins.length; edge++) {
        repeats += twins[edge] != edge && edges.first(edge) != edges.second(edge) ? 1 : 0;
      }
      if (repeats > 0) {
        file.warn(
            repeats
                + (repeats == 1 ? " edge repeats" : " edges repeat")
                + " a pair of vertices"
                + (2 * repeats == edges.links() ? ", as if each were listed both ways," : ",")
                + " and the weights were added (ReadOptions.withRepeats(MAX) counts each pair once)");
      }
    }
    return WeightedGraph.of(matrix, names);
  }

  /** Leaves each pair's weight in its first edge and 0 in the others, and returns their number. */
  private static int mergeRepeats(
      OpenFile file, Pairs edges, List<String> names, ReadOptions.Repeats rule)
      throws InputException {
    int[] twins = edges.earliestTwins(names.size());
    int[] copies = new int[rule == ReadOptions.Repeats.MEAN ? twins.length : 0];
    int repeats = 0;
    for (int edge = 0; edge < twins.length; edge++) {
      int twin = twins[edge];
      if (twin != edge && edges.first(edge) != edges.second(edge)) {
        double kept = edges.value(twin);
        double weight = edges.value(edge);
        if (rule == ReadOptions.Repeats.EQUAL && kept != weight) {
          throw file.error(
              edges.line(edge),
              "the edge "
                  + Lines.quote(names.get(edges.first(edge)))
                  + " – "
                  + Lines.quote(names.get(edges.second(edge)))
                  + " has weight "
                  + weight
                  + " here and "
                  + kept
                  + " on line "
                  + edges.line(twin)
                  + "; choose ReadOptions.withRepeats(SUM, MEAN, MAX or MIN), or ReadOptions.withUnweighted(true)");
        }
        edges.setValue(
            twin,
            switch (rule) {
              case EQUAL, MAX -> Math.max(kept, weight);
              case MIN -> Math.min(kept, weight);
              case SUM -> kept + weight;
              case MEAN -> kept + (weight - kept) / (++copies[twin] + 1);
            });
        edges.setValue(edge, 0);
        repeats++;
      }
    }
    return repeats;
  }

  private static void warnOfRepeats(OpenFile file, int repeats) {
    if (repeats > 0 && file.options().repeats() == ReadOptions.Repeats.EQUAL) {
      file.warn(
          repeats
              + " repeated "
              + (repeats == 1 ? "edge was" : "edges were")
              + " counted once (ReadOptions.withRepeats(SUM) adds them)");
    }
  }

  /** Refuses a file that should list one triangle but has an entry and its mirror image. */
  public static void refuseMirrored(OpenFile file, Pairs entries, int order) throws InputException {
    boolean above = false;
    boolean below = false;
    for (int entry = 0; entry < entries.size(); entry++) {
      above |= entries.first(entry) < entries.second(entry);
      below |= entries.first(entry) > entries.second(entry);
    }
    int[] twins = above && below ? entries.earliestTwins(order) : new int[0];
    for (int entry = 0; entry < twins.length; entry++) {
      if (entries.first(twins[entry]) != entries.first(entry)) {
        throw file.error(
            entries.line(entry),
            "found the mirror image of the entry on line "
                + entries.line(twins[entry])
                + ", expected one triangle of a symmetric matrix");
      }
    }
  }
}
