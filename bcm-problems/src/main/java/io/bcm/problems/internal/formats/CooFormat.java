package io.bcm.problems.internal.formats;

import io.bcm.problems.Qubo;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * dimod's COO: "# vartype=BINARY" or SPIN, then "i j bias", where i = j is a linear term;
 * minimized.
 */
public final class CooFormat extends Format {
  public CooFormat() {
    super("coo", "a QUBO or Ising model as dimod writes it", Qubo.class);
  }

  @Override
  Fit fit(OpenFile file, Preview preview) {
    if (vartypeRow(preview).isPresent()) {
      return Fit.CERTAIN;
    }
    boolean triples = !preview.numeric.isEmpty();
    for (Preview.Row row : preview.numeric) {
      triples &= row.fields() == 3 && row.isWhole(1) && row.value(0) >= 0 && row.value(1) >= 0;
    }
    boolean named = file.hasExtension("coo") || file.options().domain().isPresent();
    return named ? Fit.NAMED : triples ? Fit.FALLBACK : Fit.NO;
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
                  "found no line '# vartype=BINARY' or '# vartype=SPIN'; add one, or give --vartype"));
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
  Object parse(OpenFile file, Class<?> type) throws IOException {
    Qubo.Builder qubo = Qubo.builder(domainOf(file));
    Lines lines = file.lines();
    do {
      lines.expectData("#%", "two variables and a bias");
    } while (lines.split(3) == 0 || (!lines.isWhole(0) && !lines.isWhole(1)));
    do {
      lines.splitExactly(3, "two variables and a bias");
      String first = Integer.toString(lines.whole(0, "a variable", 0, Integer.MAX_VALUE));
      String second = Integer.toString(lines.whole(1, "a variable", 0, Integer.MAX_VALUE));
      double bias = lines.real(2, "a bias");
      if (first.equals(second)) {
        qubo.addLinear(first, bias);
      } else {
        qubo.addQuadratic(first, second, bias);
      }
    } while (lines.nextData("#%"));
    return qubo.build();
  }
}
