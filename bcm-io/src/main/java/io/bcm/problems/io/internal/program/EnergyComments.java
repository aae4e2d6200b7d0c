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
 * The offset and the scale that QUBOTools, ZIMPL and SCIP keep in comments. The energy is scale ·
 * (xᵀQx + offset).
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

  EnergyComments(OpenFile file) {
    this.file = file;
  }

  @Override
  public void accept(int line, String comment) {
    String text = comment.toLowerCase(Locale.ROOT);
    if (!text.contains("offset") && !text.contains("scale") && !text.contains("constant")) {
      return;
    }
    Matcher setting = Patterns.SETTING.matcher(Patterns.VARTYPE.matcher(text).replaceFirst(" "));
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

  /** A scale of 1 and an offset of 0 change nothing, and are passed over. */
  static void warnOfAnyMention(OpenFile file, int line, String comment) {
    Matcher mention = Patterns.MENTION.matcher(comment.toLowerCase(Locale.ROOT));
    if (mention
        .results()
        .anyMatch(
            found -> Numbers.of(found.group(2)) != (found.group(1).equals("scale") ? 1 : 0))) {
      file.warn(
          "the comment on line "
              + line
              + " may give an offset or a scale, which the energy leaves out: "
              + Lines.quote(comment.strip()));
    }
  }

  /** Returns the objective's constant if GLPK has written it in this comment, and else 0. */
  static double constantIn(OpenFile file, int line, String comment) {
    Matcher constant = Patterns.GLPK_CONSTANT.matcher(comment);
    if (constant.matches() && Double.isFinite(Numbers.of(constant.group(1)))) {
      return Numbers.of(constant.group(1));
    }
    warnOfAnyMention(file, line, comment);
    return 0;
  }

  void applyTo(Program program) {
    program.addConstant(offset);
    if (scale != 1) {
      program.scaleObjective(scale);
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
        Pattern.compile(
            "[\\s;]*+[c#%*][\\s;]*+(?:obj\\. |objective ?)?(offset|scale)[\\s;:=]++([^\\s;]++)[\\s;]*+");
    static final Pattern VARTYPE = Pattern.compile(",?\\s?vartype\\s{0,4}[:=]\\s{0,4}[\\w.]++,?");
    static final Pattern MENTION =
        Pattern.compile(
            "(offset|\\bscale|\\bconstant)[a-z ]{0,12}+[:=]?\\s{0,4}([-+]?[.\\d][^\\s;*]*+)");
    static final Pattern GLPK_CONSTANT =
        Pattern.compile("\\\\\\* constant term = (\\S++) \\*\\\\\\s*+");
  }
}
