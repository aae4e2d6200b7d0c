package io.bcm.problems.io.internal.matrix;

import io.bcm.api.SdpProblem;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.Signature;
import java.io.IOException;

/** NumPy's .npy, for a square array of floats, complex numbers, integers or booleans. */
public final class NpyFormat extends Format {
  public NpyFormat() {
    super(
        "npy",
        "a square NumPy array",
        SdpProblem.class,
        WeightedGraph.class,
        Qubo.class,
        Phases.class);
  }

  @Override
  public boolean reads(Signature signature) {
    return signature == Signature.NPY;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return new NpyArray(file.bytes()).readSquare(file).as(file, type, 0);
  }
}
