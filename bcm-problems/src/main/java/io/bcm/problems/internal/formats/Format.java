package io.bcm.problems.internal.formats;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.Source;
import java.io.IOException;
import java.util.List;

/** What the built-in formats share. */
public abstract class Format implements FileFormat {
  private final String name;
  private final String description;
  private final List<Class<?>> types;

  Format(String name, String description, Class<?>... types) {
    this.name = name;
    this.description = description;
    this.types = List.of(types);
  }

  abstract Fit fit(OpenFile file, Preview preview);

  /** Returns whether a file begins with bytes that only this format begins with. */
  boolean hasMagicNumber(byte[] head) {
    return false;
  }

  abstract Object parse(OpenFile file, Class<?> type) throws IOException;

  /** Returns how well content fits that carries no mark, given the extensions that suggest it. */
  static Fit plausible(OpenFile file, String... extensions) {
    return file.hasExtension(extensions) ? Fit.NAMED : Fit.PLAUSIBLE;
  }

  /** Returns a square matrix as the kind of problem that is asked for. */
  static Object matrixAs(Class<?> type, CostMatrix matrix, List<String> names) {
    if (type == WeightedGraph.class) {
      return WeightedGraph.of(matrix, names);
    }
    return type == Qubo.class ? Qubo.of(matrix, names) : SdpProblem.maximize(matrix);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final boolean provides(Class<?> type) {
    return types.contains(type);
  }

  @Override
  public final Fit recognize(Source source) throws IOException {
    OpenFile file = (OpenFile) source;
    return fit(file, file.preview());
  }

  @Override
  public final Object read(Source source, Class<?> type) throws IOException {
    return parse((OpenFile) source, type);
  }
}
