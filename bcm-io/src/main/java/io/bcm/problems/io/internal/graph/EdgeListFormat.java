package io.bcm.problems.io.internal.graph;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.matrix.DenseCsvFormat;
import io.bcm.problems.io.internal.matrix.MatrixTable;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/**
 * One edge a line, as SNAP, KONECT, NetworkX and spreadsheets write them: any names, with or
 * without a header.
 */
public final class EdgeListFormat extends Format {
  static final String[] EXTENSIONS = {"edges", "edgelist", "el", "csv", "tsv"};

  public EdgeListFormat() {
    super("edges", "a list of edges: SNAP, KONECT, NetworkX, CSV or TSV", WeightedGraph.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) throws IOException {
    if (file.wanted() != WeightedGraph.class || preview.isJson() || preview.isMarkup()) {
      return Fit.NO;
    }
    for (Preview.Row row : preview.data) {
      if (row.text.indexOf(0) >= 0) {
        return Fit.NO;
      }
    }
    Table table = file.table(false);
    if (Konect.isMarked(preview) || !file.options().columns().isEmpty()) {
      return Fit.NAMED;
    } else if (table.width() < 2
        || (table.delimiter() == ' '
            && preview.isRagged()
            && preview.numeric.get(0).fields() != 3)) {
      return Fit.NO;
    } else if (DenseCsvFormat.fitAsGraph(file, preview) == Fit.PLAUSIBLE) {
      return fitBesideMatrix(file);
    }
    // Nearly any text is a list of edges, so it competes only where its name says so.
    boolean even =
        table.sizes().isEmpty()
            && (table.header().isPresent() || table.body().get(0).count() == table.width());
    return even && file.hasExtension(EXTENSIONS) ? Fit.NAMED : Fit.FALLBACK;
  }

  /** Three rows of three numbers are also three edges, and pandas numbers both rows and columns. */
  private static Fit fitBesideMatrix(OpenFile file) throws IOException {
    MatrixTable matrix = MatrixTable.of(file);
    Table table = matrix.table();
    boolean numbered =
        (table.header().isEmpty() && matrix.labels() == 0)
            || (table.column(0).countsUp() && !matrix.isSymmetric());
    return matrix.isNarrow() && numbered ? plausible(file, "edges", "edgelist", "el") : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new EdgeListParser(file, file.lines()).parse();
  }
}
