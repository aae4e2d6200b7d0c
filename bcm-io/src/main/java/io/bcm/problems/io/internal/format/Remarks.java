package io.bcm.problems.io.internal.format;

import io.bcm.problems.io.internal.text.Lines;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What is said of one reading, through all its layers of packing, and which options it has used.
 */
public final class Remarks {
  /** The most skipped lines that are shown one by one. */
  private static final int SHOWN_LINES = 8;

  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<Choice> heeded = EnumSet.noneOf(Choice.class);
  private int skipped;
  private int lastSkipped;

  /** The options that only some formats can follow. */
  public enum Choice {
    COLUMNS,
    WEIGHT,
    INFORMATION,
    INSTANCE
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void skipped(int line, String text) {
    lastSkipped = line;
    if (++skipped <= SHOWN_LINES) {
      warn("line " + line + " was skipped: " + Lines.quote(text.strip()));
    }
  }

  /** Notes that an option was followed, and returns whether that is the first time. */
  public boolean heed(Choice choice) {
    return heeded.add(choice);
  }

  public boolean wasHeeded(Choice choice) {
    return heeded.contains(choice);
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (skipped > SHOWN_LINES) {
      all.add("in all, " + skipped + " lines were skipped, the last of them line " + lastSkipped);
    }
    return all;
  }
}
