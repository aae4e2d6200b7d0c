package io.bcm.problems.io.internal.program;

import io.bcm.api.Sense;
import io.bcm.problems.Qubo;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.Edges;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/**
 * OR-Library's bqp files: a count of problems, each one triangle of a symmetric Q with xᵀQx
 * maximized.
 */
public final class OrLibraryFormat extends Format {
  private static final String COMMENTS = "#%";

  public OrLibraryFormat() {
    super("orlib", "QUBOs from OR-Library", Qubo.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    List<Preview.Row> rows = preview.numeric;
    return rows.size() >= 2
            && rows.get(0).fields() == 1
            && rows.get(1).fields() == 2
            && rows.get(1).isWhole(1)
        ? Fit.PLAUSIBLE
        : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    lines.skipTitle(COMMENTS, "the number of problems");
    // Collections that keep one problem a file leave the count out.
    boolean counted = lines.fields.count == 1;
    int problems = counted ? lines.whole(0, "a number of problems", 1, Integer.MAX_VALUE) : 1;
    OptionalInt instance = file.takeInstance();
    int wanted = instance.orElse(1);
    if (wanted > problems) {
      throw lines.error(
          "the file holds " + problems + " problems, so there is no instance " + wanted);
    } else if (problems > 1 && instance.isEmpty()) {
      file.warn(
          "the file holds "
              + problems
              + " problems; this is the first (ReadOptions.withInstance picks another)");
    }
    for (int problem = 1; ; problem++) {
      if (counted) {
        lines.expectData(COMMENTS, "problem " + problem + " of " + problems);
      }
      lines.splitExactly(2, "the numbers of variables and entries");
      int variables = lines.order(0, "variables");
      Pairs entries = readEntries(lines, variables, lines.entries(1, "entries"));
      if (problem == wanted) {
        if (problem == problems) {
          lines.expectEnd(COMMENTS, entries.size() + " entries");
        } else {
          lines.expectData(COMMENTS, "problem " + (problem + 1) + " of " + problems);
          lines.splitExactly(
              2,
              "the next problem after the "
                  + entries.size()
                  + " entries that the header announces");
        }
        Edges.refuseMirrored(file, entries, variables);
        return quboOf(file, entries.sum(variables), Names.numbered(1, variables), 0)
            .withSense(Sense.MAXIMIZE);
      }
    }
  }

  static Pairs readEntries(Lines lines, int variables, int announced) throws IOException {
    Pairs entries = new Pairs();
    while (entries.size() < announced) {
      if (!lines.nextData(COMMENTS)) {
        throw lines.truncated(entries.size(), announced, "entries");
      }
      lines.splitExactly(3, "two variables and a coefficient");
      entries.add(
          lines.whole(0, "a variable", 1, variables) - 1,
          lines.whole(1, "a variable", 1, variables) - 1,
          lines.real(2, "a coefficient"),
          lines.number());
    }
    return entries;
  }
}
