package io.bcm.problems.io.internal.graph;

import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.format.Remarks;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the weight among the attributes of each edge of a file, and says if numbers were left out.
 */
public final class EdgeWeights {
  /** What a writer adds to tell edges apart. */
  private static final Set<String> IDENTIFIERS =
      Set.of("id", "key", "networkx_key", "source", "target");

  private static final int SHOWN_NAMES = 6;

  private final OpenFile file;
  private final String wanted;
  private final boolean orValue;
  private final Set<String> leftOut = new LinkedHashSet<>();
  private long weighed;
  private long unweighed;
  private long byValue;

  /** The names that a format has for the weight. */
  public enum Called {
    WEIGHT,
    WEIGHT_OR_VALUE
  }

  /**
   * The best attribute of an edge so far.
   *
   * @param rank how well its name fits; 0 if there is none
   */
  public record Found(int rank, String text) {
    public static final Found NONE = new Found(0, "1");

    /** Returns the better of the two, and the later if they are as good. */
    Found or(Found later) {
      return later.rank >= rank ? later : this;
    }
  }

  public EdgeWeights(OpenFile file, Called called) {
    this.file = file;
    wanted = file.options().weight().orElse("weight");
    orValue = called == Called.WEIGHT_OR_VALUE && file.options().weight().isEmpty();
  }

  /**
   * Returns how well a name fits: 3 as it is, 2 in another case, 1 for "value", and 0 not at all.
   */
  int rankOf(String name) {
    return name.equals(wanted)
        ? 3
        : name.equalsIgnoreCase(wanted) ? 2 : orValue && name.equalsIgnoreCase("value") ? 1 : 0;
  }

  /** Returns what an edge has found, after one more of its attributes. */
  public Found offer(Found held, String name, String text) {
    int rank = rankOf(name);
    if (rank > 0) {
      return held.or(new Found(rank, text));
    } else if (weighed == 0
        && leftOut.size() < SHOWN_NAMES
        && !leftOut.contains(name)
        && !IDENTIFIERS.contains(name.toLowerCase(Locale.ROOT))
        && !Double.isNaN(numberIn(text))) {
      leftOut.add(name);
    }
    return held;
  }

  /** Returns what a Python dictionary holds, as NetworkX writes it. */
  Found inBraces(String attributes) {
    Found found = Found.NONE;
    for (Matcher entry = Dictionary.ENTRY.matcher(attributes); entry.find(); ) {
      found = offer(found, entry.group(1), entry.group(2));
    }
    return found;
  }

  public double valueOf(Found found, int line) throws InputException {
    weighed += found.rank() > 0 ? 1 : 0;
    unweighed += found.rank() > 0 ? 0 : 1;
    byValue += found.rank() == 1 ? 1 : 0;
    double value = file.options().unweighted() ? 1 : numberIn(found.text());
    if (!Double.isFinite(value)) {
      throw file.error(
          line, "found " + Lines.quote(found.text()) + ", expected a weight, a finite number");
    }
    return value;
  }

  /** NetworkX writes a NumPy number into GML as NP.FLOAT64(1.5). */
  private static double numberIn(String text) {
    String bare = text.strip();
    boolean isWrapped =
        bare.regionMatches(true, 0, "np.", 0, 3) && bare.endsWith(")") && bare.contains("(");
    return Numbers.of(isWrapped ? bare.substring(bare.indexOf('(') + 1, bare.length() - 1) : bare);
  }

  /** Is called after the last edge. */
  public void finish() throws InputException {
    file.remarks().heed(Remarks.Choice.WEIGHT);
    boolean named = file.options().weight().isPresent();
    if (byValue > 0 && byValue < weighed && !file.options().unweighted()) {
      file.warn(
          byValue
              + " of the edges have no 'weight', so their 'value' was taken (ReadOptions.withWeight(NAME) keeps to one attribute)");
    }
    if (file.options().unweighted() || unweighed == 0) {
      return;
    } else if (named && weighed == 0) {
      throw file.error(
          0,
          "no edge has the attribute "
              + Lines.quote(wanted)
              + (leftOut.isEmpty() ? "" : "; those with numbers are " + shownLeftOut()));
    }
    if (named) {
      file.warn(
          unweighed + " of the edges lack " + Lines.quote(wanted) + ", and have the weight 1");
    } else if (weighed == 0 && !leftOut.isEmpty()) {
      file.warn(
          "every edge has the weight 1; the numbers in "
              + shownLeftOut()
              + " were left out (ReadOptions.withWeight(NAME) uses them)");
    }
  }

  private String shownLeftOut() {
    return leftOut.stream().map(Lines::quote).collect(Collectors.joining(", "));
  }

  private static final class Dictionary {
    static final Pattern ENTRY =
        Pattern.compile(
            "['\"]([^'\"]{1,200}+)['\"]{1,2}+\\s*+:\\s*+(?:np\\.\\w++\\()?([^,})\\s]*+)");
  }
}
