package io.bcm.problems.io.internal.graphical;

import io.bcm.problems.GraphicalModel;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import io.bcm.problems.io.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The format of the UAI competitions. An energy is minus the logarithm of an entry, which
 * toulbar2's LG files hold in its place.
 */
public final class UaiFormat extends Format {
  public UaiFormat() {
    super("uai", "a Markov or Bayesian network", GraphicalModel.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    boolean isMarked =
        !preview.data.isEmpty()
            && (preview.data.get(0).isWord(0, "markov") || preview.data.get(0).isWord(0, "bayes"));
    // Those words may also name a vertex or a column.
    boolean isSure =
        file.wanted() == GraphicalModel.class
            || (isMarked && preview.data.get(0).count == 1 && file.hasExtension("uai", "lg"));
    return isMarked && isSure ? Fit.CERTAIN : file.hasExtension("uai") ? Fit.NAMED : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    Lines lines = file.lines();
    Words words = new Words(lines);
    words.skipTitle(line -> line.isWord(0, "markov") || line.isWord(0, "bayes"));
    int kind = words.next("MARKOV or BAYES");
    if (!lines.isWord(kind, "markov") && !lines.isWord(kind, "bayes")) {
      throw lines.unexpected(kind, "MARKOV or BAYES");
    }
    Scopes model =
        new Scopes(words, lines.order(words.next("the number of variables"), "variables"));
    int functions = lines.entries(words.next("the number of functions"), "functions");
    List<int[]> scopes = new ArrayList<>();
    while (scopes.size() < functions) {
      scopes.add(
          model.read(
              scopes.size(),
              words.whole("a function's number of variables", 0, Integer.MAX_VALUE)));
    }
    boolean holdsLogarithms = file.hasExtension("lg");
    for (int[] scope : scopes) {
      double[] energies = new double[model.cellsOf(scope)];
      int size = words.next("the size of a table");
      if (lines.value(size) != energies.length) {
        throw lines.unexpected(
            size,
            energies.length
                + ", the size of the table over the variables "
                + Arrays.toString(scope));
      }
      for (int cell = 0; cell < energies.length; cell++) {
        energies[cell] =
            0 - (holdsLogarithms ? logarithm(words) : Math.log(words.amount("an entry")));
      }
      model.add(scope, energies);
    }
    words.expectEnd(functions + " tables");
    return model.model.build();
  }

  private static double logarithm(Words words) throws IOException {
    int field = words.next("an entry");
    return words.lines.isWord(field, "-inf")
        ? Double.NEGATIVE_INFINITY
        : words.lines.real(field, "an entry");
  }
}
