import org.jspecify.annotations.NullMarked;

/** Users' problems: their reductions, rounding and file formats. */
@NullMarked
module io.bcm.problems {
  requires transitive io.bcm.api;
  requires io.bcm.core;
  requires java.xml;

  exports io.bcm.problems;
  exports io.bcm.problems.io;
  exports io.bcm.problems.internal to
      io.bcm.formats,
      io.bcm.exact;
  exports io.bcm.problems.internal.formats to
      io.bcm.formats;
  exports io.bcm.problems.internal.text to
      io.bcm.formats;

  uses io.bcm.problems.internal.formats.Unpacker;

  provides io.bcm.problems.io.FileFormat with
      io.bcm.problems.internal.formats.MatrixMarketFormat,
      io.bcm.problems.internal.formats.SdpaFormat,
      io.bcm.problems.internal.formats.GsetFormat,
      io.bcm.problems.internal.formats.MetisFormat,
      io.bcm.problems.internal.formats.DimacsGraphFormat,
      io.bcm.problems.internal.formats.EdgeListFormat,
      io.bcm.problems.internal.formats.DenseCsvFormat,
      io.bcm.problems.internal.formats.NpyFormat,
      io.bcm.problems.internal.formats.GmlFormat,
      io.bcm.problems.internal.formats.GraphMlFormat,
      io.bcm.problems.internal.formats.OrLibraryFormat,
      io.bcm.problems.internal.formats.QbsolvFormat,
      io.bcm.problems.internal.formats.CooFormat,
      io.bcm.problems.internal.formats.CnfFormat,
      io.bcm.problems.internal.formats.G2oFormat,
      io.bcm.problems.internal.formats.AdjacencyListFormat,
      io.bcm.problems.internal.formats.PajekFormat,
      io.bcm.problems.internal.formats.GexfFormat,
      io.bcm.problems.internal.formats.DotFormat,
      io.bcm.problems.internal.formats.TriangleFormat.BiqMac,
      io.bcm.problems.internal.formats.TriangleFormat.MqLib,
      io.bcm.problems.internal.formats.LpFormat,
      io.bcm.problems.internal.formats.QplibFormat;
}
