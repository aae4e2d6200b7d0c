package io.bcm.formats.internal;

import io.bcm.problems.Qubo;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;

/** A BinaryQuadraticModel as dimod's to_serializable writes it, in the schemas 2 and 3. */
public final class DimodFormat extends Format {
  public DimodFormat() {
    super("dimod", "a QUBO or Ising model in dimod's JSON", Qubo.class);
  }

  static boolean isMarked(String start) {
    return start.contains("\"BinaryQuadraticModel\"")
        || start.contains("\"bqm_schema\"")
        || start.contains("\"linear_biases\"");
  }

  @Override
  protected Fit fit(OpenFile file, Preview preview) {
    return !preview.isJson() ? Fit.NO : isMarked(file.headText()) ? Fit.CERTAIN : Fit.FALLBACK;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return DimodReader.read(file);
  }
}
