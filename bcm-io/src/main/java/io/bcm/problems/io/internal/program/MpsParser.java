package io.bcm.problems.io.internal.program;

import io.bcm.api.Sense;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Decimals;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads an MPS file. Where solvers differ, it follows SCIP and HiGHS and warns, unless a comment
 * names the writer.
 */
final class MpsParser {
  private static final Set<String> SECTIONS =
      Set.of(
          "NAME",
          "OBJSENSE",
          "OBJSENS",
          "OBJNAME",
          "ROWS",
          "LAZYCONS",
          "USERCUTS",
          "COLUMNS",
          "RHS",
          "RANGES",
          "BOUNDS",
          "QUADOBJ",
          "QMATRIX",
          "QSECTION",
          "QCMATRIX",
          "ENDATA",
          "SOS",
          "SETS",
          "INDICATORS",
          "CSECTION",
          "GENCONS",
          "PWLOBJ");

  /** The sections that may have a word on their own line. */
  private static final Set<String> WITH_ARGUMENT =
      Set.of("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION");

  private final OpenFile file;
  private final Lines lines;
  private final Program program;
  private final Map<String, Stated> rows = new LinkedHashMap<>();

  /** The integer variables that have no entry under BOUNDS. */
  private final BitSet unbounded = new BitSet();

  private String section = "";
  private @Nullable String objective;
  private @Nullable Sense sense;
  private boolean isInteger;
  private boolean isByGlpk;
  private int variables;

  /** The entries of the open section of products, and the row that they are in. */
  private Pairs products = new Pairs();

  private String rowOfProducts = "";

  /** A row as the file states it. */
  private static final class Stated {
    final char type;
    final Program.Row row;
    double side = Double.NaN;
    double range = Double.NaN;

    Stated(char type, Program.Row row) {
      this.type = type;
      this.row = row;
    }
  }

  MpsParser(OpenFile file) throws IOException {
    this.file = file;
    lines = file.lines();
    program = new Program(file);
  }

  Program parse() throws IOException {
    while (!section.equals("ENDATA")) {
      lines.expectData("", "ENDATA");
      int count = lines.splitAt(' ');
      String word = count == 0 ? "" : lines.raw(0).toUpperCase(Locale.ROOT);
      String line = lines.line();
      if (line.startsWith("*")) {
        readComment(line);
      } else if (SECTIONS.contains(word)
          && (count == 1
              || (WITH_ARGUMENT.contains(word) && !Character.isWhitespace(line.charAt(0))))) {
        closeProducts();
        open(word, count > 1 ? lines.from(1).strip() : "");
      } else {
        readRecord();
      }
    }
    if (lines.nextData("*")) {
      throw lines.unexpected("the end of the file after ENDATA");
    }
    finish();
    return program;
  }

  private void readComment(String comment) {
    // PuLP gives the sense only so.
    if (sense == null && comment.regionMatches(true, 0, "*SENSE:Max", 0, "*SENSE:Max".length())) {
      sense = Sense.MAXIMIZE;
    }
    isByGlpk |= comment.startsWith("* Non-zeros:  ");
    EnergyComments.warnOfAnyMention(file, lines.number(), comment);
  }

  private void open(String name, String argument) throws InputException {
    section = name;
    rowOfProducts = argument.isEmpty() ? Objects.requireNonNullElse(objective, "") : argument;
    if (name.startsWith("OBJ") && !argument.isEmpty()) {
      readSetting(argument);
    } else if (name.startsWith("Q") && !rows.containsKey(rowOfProducts)) {
      throw lines.unexpected("products in the objective, or in a row that ROWS names");
    }
  }

  private void readRecord() throws InputException {
    switch (section) {
      case "" -> lines.skip();
      case "NAME" -> {
        if (lines.fields.count > 1) {
          throw lines.unexpected("ROWS");
        }
      }
      case "OBJSENSE", "OBJSENS", "OBJNAME" -> readSetting(lines.line().strip());
      case "ROWS", "LAZYCONS", "USERCUTS" -> readRow();
      case "COLUMNS" -> readColumn();
      case "RHS", "RANGES" -> readSides();
      case "BOUNDS" -> readBound();
      case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX" -> readProduct();
      default ->
          throw lines.error(
              "found an entry in the section " + section + ", which cannot be solved");
    }
  }

  private void readSetting(String word) throws InputException {
    if (section.equals("OBJNAME")) {
      objective = word;
    } else if (LpSection.of(word).isObjective()) {
      sense = LpSection.of(word) == LpSection.MAXIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE;
    } else {
      throw lines.unexpected("MIN or MAX");
    }
  }

  private void readRow() throws InputException {
    MpsRecord record =
        new MpsRecord(
            lines,
            fields -> fields.size() == 2 && fields.get(0).matches("(?i)[NELG]"),
            "N, E, L or G, and a row's name");
    char type = Character.toUpperCase(record.text(0).charAt(0));
    Stated stated = new Stated(type, type == 'N' ? new Program.Row() : program.addRow());
    stated.row.name = record.text(1);
    objective = objective == null && type == 'N' ? record.text(1) : objective;
    if (rows.put(record.text(1), stated) != null) {
      throw lines.error("the row " + Lines.quote(record.text(1)) + " is declared twice");
    }
  }

  /**
   * Returns whether fields end in one or two pairs of a row and a value, after at most one name.
   */
  private boolean endsInRows(List<String> fields) {
    int size = fields.size();
    return size >= 2
        && size <= 5
        && rows.containsKey(fields.get(size - 2))
        && rows.containsKey(fields.get(size % 2));
  }

  private Stated rowAt(MpsRecord record, int field) {
    return Objects.requireNonNull(rows.get(record.text(field)));
  }

  private void readColumn() throws InputException {
    int last = lines.fields.count - 1;
    if (last > 0
        && lines.raw(last - 1).matches("(?i)'?MARKER'?")
        && lines.raw(last).matches("(?i)'?INT(ORG|END)'?")) {
      isInteger = lines.raw(last).matches("(?i).*ORG.?");
      return;
    }
    MpsRecord record =
        new MpsRecord(
            lines,
            fields -> fields.size() % 2 == 1 && endsInRows(fields),
            "a column, and one or two declared rows with their values");
    int index = program.indexOf(record.text(0), lines.number());
    variables = Math.max(variables, index + 1);
    if (isInteger) {
      program.variable(index).kind = Program.Kind.INTEGER;
      unbounded.set(index);
    }
    for (int field = 1; field < record.size(); field += 2) {
      if (rowAt(record, field).row.terms.put(index, record.number(field + 1)) != null) {
        throw lines.error(
            "the column "
                + Lines.quote(record.text(0))
                + " has a second value in the row "
                + Lines.quote(record.text(field)));
      }
    }
  }

  private void readSides() throws InputException {
    MpsRecord record =
        new MpsRecord(lines, this::endsInRows, "one or two declared rows with their values");
    boolean isRange = section.equals("RANGES");
    for (int field = record.size() % 2; field < record.size(); field += 2) {
      Stated stated = rowAt(record, field);
      if (!Double.isNaN(isRange ? stated.range : stated.side)) {
        throw lines.error(
            "the row " + Lines.quote(record.text(field)) + " has a second value under " + section);
      }
      stated.side = isRange ? stated.side : record.end(field + 1);
      stated.range = isRange ? record.end(field + 1) : stated.range;
    }
  }

  /**
   * Returns the place of a bound's column, which the name of a set of bounds may stand before; or
   * −1.
   */
  private int placeOfColumn(List<String> fields) {
    boolean needsValue = fields.isEmpty() || !fields.get(0).matches("(?i)BV|FR|MI|PL");
    for (int place = 2; place >= 1; place--) {
      int after = fields.size() - 1 - place;
      if ((after == 1 || (after == 0 && !needsValue)) && program.find(fields.get(place)) >= 0) {
        return place;
      }
    }
    return -1;
  }

  private void readBound() throws InputException {
    MpsRecord record =
        new MpsRecord(
            lines,
            fields -> placeOfColumn(fields) > 0,
            "a kind of bound, a column that COLUMNS names, and any value");
    int place = placeOfColumn(record.fields);
    int index = program.find(record.text(place));
    Program.Variable variable = program.variable(index);
    String kind = record.text(0).toUpperCase(Locale.ROOT);
    unbounded.clear(index);
    switch (kind) {
      case "UP", "UI" -> variable.upper = record.end(place + 1);
      case "LO", "LI" -> variable.lower = record.end(place + 1);
      case "FX" -> {
        variable.lower = record.end(place + 1);
        variable.upper = variable.lower;
      }
      case "FR" -> {
        variable.lower = Double.NEGATIVE_INFINITY;
        variable.upper = Double.POSITIVE_INFINITY;
      }
      case "MI" -> variable.lower = Double.NEGATIVE_INFINITY;
      case "PL" -> variable.upper = Double.POSITIVE_INFINITY;
      case "BV" -> variable.kind = Program.Kind.BINARY;
      default ->
          throw lines.error(
              "found the bound "
                  + Lines.quote(kind)
                  + ", expected UP, LO, FX, FR, MI, PL, BV, LI or UI");
    }
    variable.kind =
        (kind.equals("LI") || kind.equals("UI")) && variable.kind != Program.Kind.BINARY
            ? Program.Kind.INTEGER
            : variable.kind;
  }

  private void readProduct() throws InputException {
    MpsRecord record =
        new MpsRecord(
            lines,
            fields ->
                fields.size() == 3
                    && program.find(fields.get(0)) >= 0
                    && program.find(fields.get(1)) >= 0,
            "two columns that COLUMNS names, and a value");
    products.add(
        program.find(record.text(0)),
        program.find(record.text(1)),
        record.number(2),
        lines.number());
  }

  private void closeProducts() throws InputException {
    if (products.size() > 0) {
      Program.Row row = Objects.requireNonNull(rows.get(rowOfProducts)).row;
      new MpsProducts(file, section, products, variables)
          .addTo(rowOfProducts.equals(objective) ? program::addProduct : row::addProduct);
      products = new Pairs();
    }
  }

  private void finish() throws InputException {
    if (objective != null && (!rows.containsKey(objective) || rows.get(objective).type != 'N')) {
      throw file.error(
          0, "OBJNAME names " + Lines.quote(objective) + ", which is no row of the type N");
    }
    rows.forEach(
        (name, stated) -> {
          if (name.equals(objective)) {
            setObjective(stated);
          } else {
            setEnds(stated);
          }
        });
    program.setSense(sense == null ? Sense.MINIMIZE : sense);
    if (isByGlpk && sense == null && file.options().sense().isEmpty()) {
      file.warn(
          "GLPK does not write the sense into MPS, so the objective is minimized (ReadOptions.withSense(MAXIMIZE) maximizes it)");
    }
    unbounded.stream().forEach(index -> program.variable(index).upper = 1);
    if (!unbounded.isEmpty()) {
      file.warn(
          "integer variables without bounds were read as binary: "
              + unbounded.cardinality()
              + ", the first being "
              + Lines.quote(program.variable(unbounded.nextSetBit(0)).name));
    }
  }

  /** The right-hand side is minus the constant, except that GLPK writes the constant itself. */
  private void setObjective(Stated stated) {
    stated.row.terms.forEach(
        (index, coefficient) -> program.variable(index).coefficient = coefficient);
    program.addConstant(Double.isNaN(stated.side) ? 0 : isByGlpk ? stated.side : -stated.side);
  }

  private static void setEnds(Stated stated) {
    double side = Double.isNaN(stated.side) ? 0 : stated.side;
    double width =
        Double.isNaN(stated.range)
            ? (stated.type == 'E' ? 0 : Double.POSITIVE_INFINITY)
            : Math.abs(stated.range);
    boolean isUpper = stated.type == 'L' || (stated.type == 'E' && stated.range < 0);
    double other =
        Double.isFinite(width)
            ? Decimals.sum(side, isUpper ? -width : width)
            : isUpper ? -width : width;
    stated.row.lower = isUpper ? other : side;
    stated.row.upper = isUpper ? side : other;
  }
}
