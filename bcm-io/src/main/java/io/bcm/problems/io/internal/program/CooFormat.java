package io.bcm.problems.io.internal.program;

import io.bcm.problems.Qubo;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.graph.EdgeListParser;
import io.bcm.problems.io.internal.matrix.MatrixTable;
import io.bcm.problems.io.internal.table.ColumnNames;
import io.bcm.problems.io.internal.table.Table;
import io.bcm.problems.io.internal.table.TableRow;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * dimod's COO: "# vartype=BINARY" or SPIN, then "i j bias", where i = j is a linear term;
 * minimized. The same terms may also come as a table with names, a header or further columns.
 */
public final class CooFormat extends Format {
  private static final String TERM = "two variables and a bias";

  public CooFormat() {
    super(
        "coo",
        "the terms of a QUBO or Ising model, as dimod writes them or as a table",
        Qubo.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) throws IOException {
    if (vartypeRow(preview).isPresent()) {
      return Fit.CERTAIN;
    }
    boolean triples = !preview.numeric.isEmpty();
    for (Preview.Row row : preview.numeric) {
      triples &= row.fields() == 3 && row.isWhole(1) && row.value(0) >= 0 && row.value(1) >= 0;
    }
    if (file.hasExtension("coo")) {
      return Fit.NAMED;
    } else if (file.wanted() == Qubo.class && isTable(file)) {
      return fitAsTable(file);
    } else if (!triples || file.options().domain().isEmpty()) {
      return triples ? Fit.FALLBACK : Fit.NO;
    }
    // ReadOptions.withDomain suggests this format, but goes with a matrix of couplings too.
    MatrixTable matrix = MatrixTable.of(file);
    return matrix.isSquare() && matrix.isSymmetric() ? Fit.PLAUSIBLE : Fit.NAMED;
  }

  /** Returns whether there is more to the rows than dimod's three numbers. */
  private static boolean isTable(OpenFile file) throws IOException {
    Table table = file.table(false);
    return !file.options().columns().isEmpty()
        || file.options().weight().isPresent()
        || table.header().isPresent()
        || file.headText().startsWith(",,")
        || file.headText().startsWith("\t\t")
        || table.column(0).isText()
        || table.column(1).isText()
        || table
            .commentedHeader()
            .filter(header -> new ColumnNames(header).namesBothEnds())
            .isPresent();
  }

  /** Such a first row may be a term, or the header that pandas writes. */
  private static boolean beginsWithColumnNumbers(Table table) {
    return table.delimiter() != ' '
        && !table.body().isEmpty()
        && table.body().get(0).from(0).countsFrom(0);
  }

  private static Fit fitAsTable(OpenFile file) throws IOException {
    Table table = file.table(false);
    MatrixTable matrix = MatrixTable.of(file);
    boolean hasNumbers =
        IntStream.range(0, Math.min(table.width(), TableRow.MOST_CELLS))
            .anyMatch(column -> table.column(column).isNumeric());
    if (table.width() < 3 || !hasNumbers || !table.sizes().isEmpty()) {
      return Fit.NO;
    } else if (!file.options().columns().isEmpty() || matrix.namesEnds()) {
      return file.options().columns().isEmpty() ? Fit.PLAUSIBLE : Fit.NAMED;
    }
    return table.width() - table.indexColumns() <= 3 && !matrix.isSquare() ? Fit.FALLBACK : Fit.NO;
  }

  private static Optional<Preview.Row> vartypeRow(Preview preview) {
    for (Preview.Row row : preview.rows) {
      if (row.first == '#' && row.text.toLowerCase(Locale.ROOT).contains("vartype")) {
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  private static Qubo.Domain domainOf(OpenFile file) throws IOException {
    Optional<Qubo.Domain> given = file.options().domain();
    Optional<Preview.Row> row = vartypeRow(file.preview());
    if (row.isEmpty()) {
      return given.orElseThrow(
          () ->
              file.error(
                  0,
                  "found no line '# vartype=BINARY' or '# vartype=SPIN'; add one, or give ReadOptions.withDomain"));
    }
    Matcher vartype =
        Pattern.compile(
                "vartype\\s*[:=]\\s*(?:vartype\\.)?(binary|spin)\\b", Pattern.CASE_INSENSITIVE)
            .matcher(row.get().text);
    Qubo.Domain domain =
        vartype.find() ? Qubo.Domain.valueOf(vartype.group(1).toUpperCase(Locale.ROOT)) : null;
    if (domain == null || given.orElse(domain) != domain) {
      throw file.error(
          row.get().number,
          "found "
              + Lines.quote(row.get().text)
              + ", expected the vartype "
              + given.map(Enum::name).orElse("BINARY or SPIN"));
    }
    return domain;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Qubo.Builder qubo = Qubo.builder(domainOf(file));
    Lines lines = file.lines();
    EnergyComments comments = EnergyComments.of(file, lines);
    EdgeListParser.Triples table =
        isTable(file)
                || file.table(false).delimiter() == ','
                || beginsWithColumnNumbers(file.table(false))
            ? new EdgeListParser(file, lines).parseTerms()
            : null;
    Pairs terms = table == null ? readPlain(lines) : table.pairs();
    IntFunction<String> nameOf =
        table == null ? Integer::toString : withoutPoints(table.names())::get;
    qubo.addOffset(comments.applyTo(terms));
    for (int term = 0; term < terms.size(); term++) {
      String first = nameOf.apply(terms.first(term));
      String second = nameOf.apply(terms.second(term));
      if (first.equals(second)) {
        qubo.addLinear(first, terms.value(term));
      } else {
        qubo.addQuadratic(first, second, terms.value(term));
      }
    }
    return qubo.build();
  }

  /**
   * NumPy and pandas write whole numbers as 3.0 or 3e+00 once they share a table with other
   * numbers.
   */
  private static List<String> withoutPoints(List<String> names) {
    boolean areWhole =
        names.stream().mapToDouble(Numbers::of).allMatch(number -> number == (int) number);
    return !areWhole
        ? names
        : names.stream()
            .map(name -> name.matches("\\d+") ? name : Integer.toString((int) Numbers.of(name)))
            .toList();
  }

  private static Pairs readPlain(Lines lines) throws IOException {
    lines.expectData("#%", TERM);
    while (lines.split(3) == 0
        || (!lines.isWhole(0)
            && !lines.isWhole(1)
            && !(lines.fields.count == 3 && Double.isFinite(lines.value(2))))) {
      lines.skip();
      lines.expectData("#%", TERM);
    }
    Pairs terms = new Pairs();
    do {
      lines.splitExactly(3, TERM);
      terms.add(
          lines.whole(0, "a variable", 0, Integer.MAX_VALUE),
          lines.whole(1, "a variable", 0, Integer.MAX_VALUE),
          lines.real(2, "a bias"),
          lines.number());
    } while (lines.nextData("#%"));
    return terms;
  }
}
