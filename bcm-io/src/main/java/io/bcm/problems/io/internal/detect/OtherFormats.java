package io.bcm.problems.io.internal.detect;

import io.bcm.problems.Qubo;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Names the texts that BCM does not read but could mistake for one of its own, with the way to
 * convert them.
 */
final class OtherFormats {
  private OtherFormats() {}

  static Optional<String> refusalOf(OpenFile file) throws IOException {
    if (file.signature().isPresent()) {
      return Optional.empty();
    }
    Preview preview = file.preview();
    if (file.hasExtension("lgl") || isLgl(preview)) {
      return Optional.of(
          "a graph in the format LGL; save it with igraph's write_ncol or write_graphml");
    } else if (file.hasExtension("tgf")) {
      return Optional.of("a graph in the format TGF; save it as GraphML or GML");
    } else if (isOfLpSolve(file, preview)) {
      return Optional.of(
          "the LP format of lp_solve; convert it with 'lp_solve -parse FILE -wfmps FILE.mps'");
    }
    return Optional.empty();
  }

  /** Each vertex has a line "# name", and then lines with a neighbour and perhaps a weight. */
  private static boolean isLgl(Preview preview) {
    List<Preview.Row> heads = preview.rows.stream().filter(Preview.Row::isComment).toList();
    if (heads.size() < 2
        || preview.data.isEmpty()
        || preview.data.get(0).number != heads.get(0).number + 1
        || !heads.stream().allMatch(head -> head.count == 2 && head.isWord(0, "#"))
        || !preview.data.stream()
            .allMatch(row -> row.count == 1 || (row.count == 2 && !Double.isNaN(row.value(1))))) {
      return false;
    }
    return heads.stream()
            .anyMatch(head -> preview.data.stream().anyMatch(row -> row.isWord(0, head.word(1))))
        || heads.stream()
            .allMatch(
                head ->
                    head.isWhole(1) == preview.data.get(0).isWhole(0)
                        && !preview.data.get(0).isWhole(0));
  }

  /**
   * Its objective begins with "max:" or "min:", as that of OPB does, but its comments and its
   * declarations differ.
   */
  private static boolean isOfLpSolve(OpenFile file, Preview preview) {
    boolean hasObjective =
        preview.data.stream().anyMatch(row -> row.word(0).matches("(max|min)(imi[sz]e)?:.*"));
    return file.wanted() == Qubo.class
        && hasObjective
        && preview.data.stream().anyMatch(row -> row.text.contains(";"))
        && (file.hasExtension("lp")
            || preview.data.stream()
                .anyMatch(row -> row.first == '/' || row.isWord(0, "bin") || row.isWord(0, "int")));
  }
}
