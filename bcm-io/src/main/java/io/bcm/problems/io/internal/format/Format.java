package io.bcm.problems.io.internal.format;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.Source;
import io.bcm.problems.io.internal.packing.Signature;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** What the built-in formats share. */
public abstract class Format implements FileFormat {
  private final String name;
  private final String description;
  private final List<Class<?>> types;

  protected Format(String name, String description, Class<?>... types) {
    this.name = name;
    this.description = description;
    this.types = List.of(types);
  }

  /** Judges a text. A binary format has no need to. */
  protected Fit fit(OpenFile file, Preview preview) throws IOException {
    return Fit.NO;
  }

  /** Returns whether this is the format that a file's first bytes show. */
  public boolean reads(Signature signature) {
    return false;
  }

  protected abstract Object parse(OpenFile file, Class<?> type) throws IOException;

  /** Returns how well content fits that carries no mark, given the extensions that suggest it. */
  protected static Fit plausible(OpenFile file, String... extensions) {
    return file.hasExtension(extensions) ? Fit.NAMED : Fit.PLAUSIBLE;
  }

  /** Returns a square matrix as the kind of problem that is asked for. */
  public static Object matrixAs(
      OpenFile file, Class<?> type, CostMatrix matrix, List<String> names) {
    if (type == WeightedGraph.class) {
      return WeightedGraph.of(matrix, names);
    }
    return type == Qubo.class ? quboOf(file, matrix, names, 0) : SdpProblem.maximize(matrix);
  }

  /**
   * Returns the problem of minimizing xᵀQx + offset, over spins if ReadOptions.withDomain says so.
   */
  protected static Qubo quboOf(OpenFile file, CostMatrix q, List<String> names, double offset) {
    Qubo.Domain domain = file.options().domain().orElse(Qubo.Domain.BINARY);
    if (domain == Qubo.Domain.SPIN
        && IntStream.range(0, q.size()).anyMatch(row -> q.get(row, row) != 0)) {
      file.warn(
          "the square of a spin is 1, so the diagonal adds a constant; to give linear terms, use the format coo");
    }
    return Qubo.of(q, names, domain, offset);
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
    if (file.signature().isPresent()) {
      return reads(file.signature().get()) ? Fit.CERTAIN : Fit.NO;
    }
    return fit(file, file.preview());
  }

  @Override
  public final Object read(Source source, Class<?> type) throws IOException {
    return parse((OpenFile) source, type);
  }
}
