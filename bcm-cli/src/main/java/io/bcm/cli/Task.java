package io.bcm.cli;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.cli.text.Text;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.io.Loaded;
import java.util.List;
import java.util.Map;

/**
 * A problem that was read, and how its relaxation's result becomes an answer. As it stands, a bare
 * SDP.
 */
class Task {
  /** What the file held. */
  final Object source;

  final String format;
  final List<String> warnings;
  final SdpProblem relaxation;
  private final String size;

  Task(Loaded<?> loaded, String size, SdpProblem relaxation) {
    source = loaded.problem();
    format = loaded.format();
    warnings = loaded.warnings();
    int constraints = relaxation.constraints().size();
    this.size =
        constraints == 0 || this instanceof LabelTask
            ? size
            : size + ", " + Text.count(constraints, "constraint", "constraints");
    this.relaxation = relaxation;
  }

  final String size() {
    return size;
  }

  /** Returns the names of the relaxation's first blocks. */
  List<String> names() {
    return Names.numbered(1, relaxation.size());
  }

  Answer answer(SdpResult result) {
    Factor factor = result.factor();
    StringBuilder header = new StringBuilder("row");
    for (int column = 1; column <= factor.rank(); column++) {
      header.append(",x").append(column);
    }
    return new Answer(
        result,
        "",
        Double.NaN,
        Double.NaN,
        Map.of(),
        header.toString(),
        row -> Csv.numbers(factor.row(row)),
        row -> 0);
  }
}
