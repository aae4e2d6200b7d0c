import org.jspecify.annotations.NullMarked;

/** Reads users' problems from files. */
@NullMarked
module io.bcm.io {
  requires transitive io.bcm.models;
  requires java.xml;

  exports io.bcm.problems.io;
  exports io.bcm.problems.io.internal.text to
      io.bcm.formats;
  exports io.bcm.problems.io.internal.packing to
      io.bcm.formats;
  exports io.bcm.problems.io.internal.format to
      io.bcm.formats;
  exports io.bcm.problems.io.internal.detect to
      io.bcm.formats;
  exports io.bcm.problems.io.internal.graph to
      io.bcm.formats;
  exports io.bcm.problems.io.internal.matrix to
      io.bcm.formats;

  uses io.bcm.problems.io.internal.detect.Unpacker;

  provides io.bcm.problems.io.FileFormat with
      io.bcm.problems.io.internal.matrix.MatrixMarketFormat,
      io.bcm.problems.io.internal.matrix.SdpaFormat,
      io.bcm.problems.io.internal.graphical.UaiFormat,
      io.bcm.problems.io.internal.graphical.WcspFormat,
      io.bcm.problems.io.internal.graph.GsetFormat,
      io.bcm.problems.io.internal.graph.MetisFormat,
      io.bcm.problems.io.internal.graph.DimacsGraphFormat,
      io.bcm.problems.io.internal.graph.EdgeListFormat,
      io.bcm.problems.io.internal.matrix.DenseCsvFormat,
      io.bcm.problems.io.internal.matrix.NpyFormat,
      io.bcm.problems.io.internal.graph.GmlFormat,
      io.bcm.problems.io.internal.graph.GraphMlFormat,
      io.bcm.problems.io.internal.program.OrLibraryFormat,
      io.bcm.problems.io.internal.program.QbsolvFormat,
      io.bcm.problems.io.internal.program.CooFormat,
      io.bcm.problems.io.internal.program.CnfFormat,
      io.bcm.problems.io.internal.graph.G2oFormat,
      io.bcm.problems.io.internal.graph.AdjacencyListFormat,
      io.bcm.problems.io.internal.graph.PajekFormat,
      io.bcm.problems.io.internal.graph.GexfFormat,
      io.bcm.problems.io.internal.graph.DotFormat,
      io.bcm.problems.io.internal.program.TriangleFormat.BiqMac,
      io.bcm.problems.io.internal.program.TriangleFormat.MqLib,
      io.bcm.problems.io.internal.program.LpFormat,
      io.bcm.problems.io.internal.program.MpsFormat,
      io.bcm.problems.io.internal.program.OpbFormat,
      io.bcm.problems.io.internal.program.QplibFormat;
}
