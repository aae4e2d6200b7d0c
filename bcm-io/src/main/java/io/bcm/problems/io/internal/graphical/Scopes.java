package io.bcm.problems.io.internal.graphical;

import io.bcm.api.internal.Require;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.io.internal.text.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the formats of graphical models share: variables that are numbered from 0, and tables over a
 * <i>scope</i> of them.
 */
final class Scopes {
  final GraphicalModel.Builder model = GraphicalModel.builder();
  private final Words words;
  private final int[] sizes;
  private double labels;
  private double entries;

  /** Reads the numbers of labels of so many variables. */
  Scopes(Words words, int variables) throws IOException {
    this.words = words;
    sizes = new int[variables];
    for (int variable = 0; variable < variables; variable++) {
      sizes[variable] = words.whole("a number of labels", 1, Require.MAX_ORDER);
      labels += sizes[variable];
      model.addVariable(Integer.toString(variable), sizes[variable]);
    }
  }

  /**
   * Reads the variables of a function, which is counted from 0. It refuses more than two, and a
   * table that cannot fit.
   */
  int[] read(int function, int arity) throws IOException {
    if (arity > 2) {
      throw words.lines.error(
          "function "
              + function
              + " is a term of "
              + arity
              + " variables, but only terms of one and two are supported");
    }
    int[] scope = new int[arity];
    for (int place = 0; place < arity; place++) {
      scope[place] = words.whole("a variable", 0, sizes.length - 1);
    }
    entries += arity == 2 ? (double) sizes[scope[0]] * sizes[scope[1]] : 0;
    InputLimits.requireRoomForTables(labels, entries);
    return scope;
  }

  int labelsOf(int variable) {
    return sizes[variable];
  }

  int cellsOf(int[] scope) {
    return Arrays.stream(scope).map(this::labelsOf).reduce(1, Math::multiplyExact);
  }

  /** Takes energies in which the last variable's label runs fastest. */
  void add(int[] scope, double[] energies) {
    if (scope.length == 2) {
      int width = sizes[scope[1]];
      model.addTable(
          Integer.toString(scope[0]),
          Integer.toString(scope[1]),
          IntStream.range(0, sizes[scope[0]])
              .mapToObj(row -> Arrays.copyOfRange(energies, row * width, (row + 1) * width))
              .toArray(double[][]::new));
    } else if (scope.length == 1) {
      model.addTable(Integer.toString(scope[0]), energies);
    } else if (Double.isFinite(energies[0])) {
      model.addOffset(energies[0]);
    } else {
      model.addTable("0", DoubleStream.generate(() -> energies[0]).limit(sizes[0]).toArray());
    }
  }
}
