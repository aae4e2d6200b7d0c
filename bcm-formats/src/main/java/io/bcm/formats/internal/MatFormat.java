package io.bcm.formats.internal;

import io.bcm.api.SdpProblem;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.Signature;
import java.io.IOException;

/** MATLAB's files, up to version 7. */
public final class MatFormat extends Format {
  public MatFormat() {
    super(
        "mat",
        "a square matrix in a MATLAB file of version 5 to 7",
        SdpProblem.class,
        WeightedGraph.class,
        Qubo.class,
        Phases.class);
  }

  @Override
  public boolean reads(Signature signature) {
    return signature == Signature.MAT;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return MatReader.read(file).as(file, type, 1);
  }
}
