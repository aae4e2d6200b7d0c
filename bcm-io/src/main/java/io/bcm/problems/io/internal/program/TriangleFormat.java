package io.bcm.problems.io.internal.program;

import io.bcm.api.Sense;
import io.bcm.problems.Qubo;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.graph.GsetFormat;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.List;

/**
 * The QUBO layout of Biq Mac and MQLib: "variables entries", then "i j q" for one triangle of a
 * symmetric Q, counted from 1. The two differ only in their sense, which a file does not give.
 */
public abstract class TriangleFormat extends Format {
  private static final String COMMENTS = "#%";

  private final Sense sense;

  /** The Biq Mac library's .sparse files, and ZIMPL's .qs files. */
  public static final class BiqMac extends TriangleFormat {
    public BiqMac() {
      super(
          "biqmac",
          "a QUBO from the Biq Mac library, picked by ReadOptions.withSense(MINIMIZE)",
          Sense.MINIMIZE);
    }
  }

  /** MQLib's QUBO files. */
  public static final class MqLib extends TriangleFormat {
    public MqLib() {
      super(
          "mqlib", "a QUBO from MQLib, picked by ReadOptions.withSense(MAXIMIZE)", Sense.MAXIMIZE);
    }
  }

  private TriangleFormat(String name, String description, Sense sense) {
    super(name, description, Qubo.class);
    this.sense = sense;
  }

  @Override
  protected final Fit fit(OpenFile file, Preview preview) {
    List<Preview.Row> rows = preview.numeric;
    if (rows.size() < 2 || rows.get(1).fields() != 3 || !GsetFormat.hasSizes(rows)) {
      return Fit.NO;
    } else if (file.hasExtension("sparse", "qs")
        || preview.rows.get(0).isWord(1, "ObjectiveOffset")) {
      return sense == Sense.MINIMIZE ? Fit.NAMED : Fit.NO;
    }
    return file.options().sense().orElse(sense) == sense ? Fit.PLAUSIBLE : Fit.NO;
  }

  @Override
  protected final Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    EnergyComments comments = EnergyComments.of(file, lines);
    lines.skipTitle(COMMENTS, "the numbers of variables and entries");
    lines.splitExactly(2, "the numbers of variables and entries");
    int variables = lines.order(0, "variables");
    Pairs entries = OrLibraryFormat.readEntries(lines, variables, lines.entries(1, "entries"));
    lines.expectEnd(COMMENTS, entries.size() + " entries");
    Edges.refuseMirrored(file, entries, variables);
    double offset = comments.applyTo(entries);
    return quboOf(file, entries.sum(variables), Names.numbered(1, variables), offset)
        .withSense(sense);
  }
}
