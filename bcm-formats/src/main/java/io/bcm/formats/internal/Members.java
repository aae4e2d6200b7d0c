package io.bcm.formats.internal;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells which file of an archive holds the problem. */
final class Members {
  /** What people and operating systems pack beside their data. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?i)\\..*|(?:read_?me|licen[cs]e|copying|citation)(?:[._ -].*)?|thumbs\\.db|desktop\\.ini|.*\\.(?:md|pdf|html?|docx?|rtf|png|jpe?g|svg|py|r|ipynb)");

  private static final int SHOWN = 4;

  private Members() {}

  static String choose(List<String> names, OpenFile file) throws InputException {
    List<String> data =
        names.stream()
            .filter(
                name -> !name.contains("__MACOSX/") && !COMPANION.matcher(baseName(name)).matches())
            .toList();
    if (data.isEmpty()) {
      throw file.error(
          0,
          "found no file of data in the archive"
              + (names.isEmpty() ? "" : ", only " + shown(names)));
    }
    List<String> main = data.stream().filter(Members::isMainFileOfCollection).toList();
    if (main.size() != 1 || file.options().instance().isPresent()) {
      return data.get(file.pick(data, "files in the archive"));
    } else if (data.size() > 1) {
      file.warn(
          "read "
              + Lines.quote(main.get(0))
              + " from the archive, and not "
              + shown(data.stream().filter(name -> !main.contains(name)).toList()));
    }
    return main.get(0);
  }

  /** SuiteSparse has NAME/NAME.mtx, and KONECT has NAME/out.NAME. */
  private static boolean isMainFileOfCollection(String name) {
    String folder = baseName(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
    return !folder.isEmpty()
        && (baseName(name).equals(folder + ".mtx") || baseName(name).startsWith("out." + folder));
  }

  private static String baseName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static String shown(List<String> names) {
    return names.stream().limit(SHOWN).map(Lines::quote).collect(Collectors.joining(", "))
        + (names.size() > SHOWN ? " and others" : "");
  }
}
