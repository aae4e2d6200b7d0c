package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.Set;

/** DIMACS graphs: "p edge vertices edges", then "e from to [weight]". */
public final class DimacsGraphFormat extends Format {
  private static final Set<String> KINDS = Set.of("edge", "edges", "col", "mc", "sp");

  public DimacsGraphFormat() {
    super("dimacs", "a graph with a 'p edge' line", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    return KINDS.contains(preview.problemKind()) ? Fit.CERTAIN : Fit.NO;
  }

  /** Moves past comments and any title to the DIMACS problem line, and splits it. */
  public static void findProblemLine(Lines lines, String expected) throws IOException {
    while (lines.nextData("c#%")) {
      if (lines.split(Lines.MANY) > 0 && lines.isWord(0, "p")) {
        return;
      } else if (lines.isWhole(1) && lines.isWhole(2)) {
        throw lines.unexpected(expected);
      }
      lines.skip();
    }
    throw lines.endOfFile(expected);
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    findProblemLine(lines, "'p edge' with the numbers of vertices and edges");
    int vertices = lines.order(2, "vertices");
    int announced = lines.entries(3, "edges");
    Pairs edges = new Pairs();
    while (lines.nextData("c#%")) {
      int fields = lines.split(3);
      if (lines.firstCharacter() == 'n') {
        file.warn("the 'n' lines were skipped, since vertices have no weights here");
        continue;
      }
      if (!lines.isMarked(0, "eEaA") || fields < 3 || fields > 4) {
        throw lines.unexpected("'e', two vertices and perhaps a weight");
      }
      int from = lines.whole(1, "a vertex", 1, vertices);
      int to = lines.whole(2, "a vertex", 1, vertices);
      edges.add(from - 1, to - 1, fields == 4 ? lines.real(3, "a weight") : 1, lines.number());
    }
    if (edges.size() < announced) {
      throw lines.truncated(edges.size(), announced, "edges");
    } else if (edges.size() > announced) {
      throw file.error(
          edges.line(announced),
          "found " + edges.size() + " edges, but the header announces " + announced);
    }
    return Edges.summed(file, edges, Names.numbered(1, vertices));
  }
}
