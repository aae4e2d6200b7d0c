package io.bcm.formats.internal;

import io.bcm.api.SdpProblem;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.Signature;
import java.io.IOException;

/** The archives of scipy.sparse.save_npz and of numpy.savez. */
public final class NpzFormat extends Format {
  public NpzFormat() {
    super(
        "npz",
        "a sparse matrix from SciPy, or a square array in a NumPy archive",
        SdpProblem.class,
        WeightedGraph.class,
        Qubo.class,
        Phases.class);
  }

  @Override
  public boolean reads(Signature signature) {
    return signature == Signature.NPZ;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return NpzReader.read(file).as(file, type, 0);
  }
}
