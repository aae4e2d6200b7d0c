package io.bcm.problems.io.internal.program;

import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import io.bcm.problems.io.internal.text.Writers;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The offset and the scale that QUBOTools keeps in comments. The energy is scale · (xᵀQx + offset).
 */
final class EnergyComments implements Lines.Comments {
  private final OpenFile file;
  private double offset;
  private double scale = 1;

  /** Starts to follow the comments that the lines pass. */
  static EnergyComments of(OpenFile file, Lines lines) {
    EnergyComments comments = new EnergyComments(file);
    lines.sendCommentsTo(comments);
    return comments;
  }

  private EnergyComments(OpenFile file) {
    this.file = file;
  }

  @Override
  public void accept(int line, String comment) {
    String text = comment.toLowerCase(Locale.ROOT);
    if (!text.contains("offset") && !text.contains("scale") && !text.contains("constant")) {
      return;
    }
    Matcher setting = Patterns.SETTING.matcher(text);
    double value = setting.matches() ? Numbers.of(setting.group(2)) : Double.NaN;
    if (Double.isFinite(value)) {
      boolean scales = setting.group(1).equals("scale");
      scale = scales ? value : scale;
      offset = scales ? offset : value;
      if (value != (scales ? 1 : 0)) {
        file.warn(
            "the energy includes the "
                + setting.group(1)
                + " "
                + Writers.number(value)
                + " from the comment on line "
                + line);
      }
    } else {
      warnOfAnyMention(file, line, comment);
    }
  }

  static void warnOfAnyMention(OpenFile file, int line, String comment) {
    if (Patterns.MENTION.matcher(comment.toLowerCase(Locale.ROOT)).find()) {
      file.warn(
          "the comment on line "
              + line
              + " may give an offset or a scale, which the energy leaves out: "
              + Lines.quote(comment.strip()));
    }
  }

  /** Scales the terms, and returns the constant to add to them. */
  double applyTo(Pairs terms) {
    for (int term = 0; scale != 1 && term < terms.size(); term++) {
      terms.setValue(term, scale * terms.value(term));
    }
    return scale * offset;
  }

  private static final class Patterns {
    static final Pattern SETTING =
        Pattern.compile("[\\s;]*+[c#%][\\s;]*+(offset|scale)[\\s;:=]++([^\\s;]++)[\\s;]*+");
    static final Pattern MENTION =
        Pattern.compile("\\b(?:offset|scale|constant)[a-z ]{0,12}+[:=]?\\s{0,4}[-+]?[.\\d]");
  }
}
