package io.bcm.formats.internal;

import io.bcm.api.SdpProblem;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.Signature;
import java.io.IOException;

/** Excel's workbooks. A sheet is read as the same table in a text would be. */
public final class XlsxFormat extends Format {
  public XlsxFormat() {
    super(
        "xlsx",
        "an Excel sheet with a table of edges or terms, or a matrix",
        SdpProblem.class,
        WeightedGraph.class,
        Qubo.class);
  }

  @Override
  public boolean reads(Signature signature) {
    return signature == Signature.XLSX;
  }

  @Override
  protected Object parse(OpenFile file, Class<?> type) throws IOException {
    return XlsxReader.read(file, type);
  }
}
