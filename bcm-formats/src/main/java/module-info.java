import org.jspecify.annotations.NullMarked;

/** File formats that need a library. They are found as plugins, so nothing is exported. */
@NullMarked
module io.bcm.formats {
  requires io.bcm.io;
  requires aircompressor;
  requires com.fasterxml.jackson.core;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;
  requires org.tukaani.xz;
  requires us.hebi.matlab.mat.mfl.core;

  provides io.bcm.problems.io.FileFormat with
      io.bcm.formats.internal.NpzFormat,
      io.bcm.formats.internal.MatFormat,
      io.bcm.formats.internal.XlsxFormat,
      io.bcm.formats.internal.NodeLinkFormat,
      io.bcm.formats.internal.DimodFormat;
  provides io.bcm.problems.io.internal.detect.Unpacker with
      io.bcm.formats.internal.LibraryUnpacker;
}
