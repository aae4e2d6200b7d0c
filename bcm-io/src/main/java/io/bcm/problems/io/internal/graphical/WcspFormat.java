package io.bcm.problems.io.internal.graphical;

import io.bcm.api.internal.Require;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import io.bcm.problems.io.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * toulbar2's weighted constraint satisfaction problems, whose cost functions are given as tuples.
 */
public final class WcspFormat extends Format {
  /** A double holds every whole number below this. */
  private static final double EXACT_COSTS = 0x1p53;

  public WcspFormat() {
    super("wcsp", "a weighted constraint satisfaction problem", GraphicalModel.class);
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    boolean hasHeader =
        !preview.data.isEmpty()
            && preview.data.get(0).count == 5
            && IntStream.range(1, 5).allMatch(preview.data.get(0)::isWhole);
    if (file.hasExtension("wcsp")) {
      return hasHeader ? Fit.CERTAIN : Fit.NAMED;
    }
    return hasHeader ? Fit.PLAUSIBLE : Fit.NO;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new Parser(file).parse();
  }

  private static final class Parser {
    private final OpenFile file;
    private final Lines lines;
    private final Words words;
    private final Scopes model;
    private final int functions;
    private final double forbidden;

    /** The tables that later functions may use again, with their variables' numbers of labels. */
    private final List<Map.Entry<List<Integer>, double[]>> shared = new ArrayList<>();

    Parser(OpenFile file) throws IOException {
      this.file = file;
      lines = file.lines();
      words = new Words(lines);
      words.skipTitle(line -> line.fields.count == 1 || line.isWhole(1));
      words.next("the problem's name");
      int variables = lines.order(words.next("the number of variables"), "variables");
      words.amount("the largest number of labels");
      functions = lines.entries(words.next("the number of functions"), "functions");
      forbidden = words.amount("the forbidden cost");
      model = new Scopes(words, variables);
    }

    GraphicalModel parse() throws IOException {
      for (int function = 0; function < functions; function++) {
        if (!words.hasNext()) {
          throw lines.truncated(function, functions, "functions");
        }
        // A negative number of variables offers the table to later functions.
        int arity =
            words.whole("a function's number of variables", -Integer.MAX_VALUE, Integer.MAX_VALUE);
        int[] scope = model.read(function, Math.abs(arity));
        double[] costs = readTable(function, scope);
        model.add(scope, costs);
        if (arity < 0) {
          shared.add(Map.entry(shapeOf(scope), costs));
        }
      }
      words.expectEnd(functions + " functions");
      return model.model.forbidFrom(forbidden).build();
    }

    private List<Integer> shapeOf(int[] scope) {
      return Arrays.stream(scope).mapToObj(model::labelsOf).toList();
    }

    private double[] readTable(int function, int[] scope) throws IOException {
      int field = words.next("a default cost");
      if (lines.value(field) == -1) {
        throw lines.error(
            "function "
                + function
                + " is given by the keyword "
                + Lines.quote(lines.raw(words.next("a keyword")))
                + ", but only lists of tuples are supported");
      }
      double[] costs = new double[model.cellsOf(scope)];
      Arrays.fill(costs, costAt(field));
      int tuples = words.whole("a number of tuples", -shared.size(), Integer.MAX_VALUE);
      if (tuples < 0) {
        Require.that(
            shared.get(~tuples).getKey().equals(shapeOf(scope)),
            "function "
                + function
                + " has other numbers of labels than the shared table "
                + -tuples);
        return shared.get(~tuples).getValue();
      }
      for (int tuple = 0; tuple < tuples; tuple++) {
        int cell = 0;
        for (int variable : scope) {
          cell =
              cell * model.labelsOf(variable)
                  + words.whole("a label", 0, model.labelsOf(variable) - 1);
        }
        costs[cell] = costAt(words.next("a cost"));
      }
      return costs;
    }

    private double costAt(int field) throws InputException {
      double cost = lines.real(field, "a cost");
      if (cost < 0) {
        throw lines.unexpected(field, "a cost that is not negative");
      } else if (cost >= EXACT_COSTS && cost < forbidden) {
        file.warn("costs above 2^53 were rounded to 16 digits");
      }
      return cost < forbidden ? cost : Double.POSITIVE_INFINITY;
    }
  }
}
