package io.bcm.problems.io.internal.packing;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * What a file's first bytes show it to be. Binary data can look like any text, so they settle the
 * matter.
 */
public enum Signature {
  GZIP("gzip data", "\u001f\u008b"),
  XZ("xz data", "\u00fd7zXZ\0"),
  BZIP2("bzip2 data", "BZh"),
  ZSTD("zstd data", "(\u00b5/\u00fd"),
  ZIP("a zip archive", "PK\3\4", "PK\5\6"),
  TAR("a tar archive"),
  NPY("a NumPy array", "\u0093NUMPY"),
  NPZ("a NumPy archive"),
  XLSX("an Office workbook"),
  MAT("a MATLAB file", "MATLAB 5.0 MAT-file"),
  MATLAB_7_3("a MATLAB 7.3 file; save it with -v7", "MATLAB 7.3 MAT-file"),
  OPEN_DOCUMENT("an OpenDocument file; save it as xlsx or CSV"),
  OLD_OFFICE(
      "an old or encrypted Office file, such as xls; save it as xlsx or CSV",
      "\u00d0\u00cf\u0011\u00e0"),
  HDF5("an HDF5 file; save the matrix with numpy.save", "\u0089HDF\r\n"),
  PARQUET(
      "a Parquet file; save it as CSV, as pandas does with read_parquet and to_csv", "PAR1\u0015"),
  ARROW(
      "an Arrow or Feather file; save it as CSV, as pandas does with read_feather and to_csv",
      "ARROW1\0"),
  PICKLE(
      "a Python pickle; load it in Python, and save it as CSV, GraphML or npy",
      "\u0080\2",
      "\u0080\3",
      "\u0080\4",
      "\u0080\5"),
  R_DATA("an R data file; save it with write.csv", "X\n\0\0\0", "RDX2\n", "RDX3\n"),
  SQLITE("an SQLite database; export the table as CSV", "SQLite format 3\0"),
  DIMOD("a model in dimod's binary format; save it as JSON with to_serializable", "DIMODBQM"),
  DIMOD_CONSTRAINED(
      "a constrained model in dimod's binary format; save it as LP with dimod.lp.dump",
      "DIMODCQM",
      "DIMODQM"),
  SEVEN_ZIP("a 7z archive; unpack it", "7z\u00bc\u00af"),
  RAR("a RAR archive; unpack it", "Rar!\u001a"),
  LZ4("LZ4 data; unpack it", "\4\"M\u0018"),
  COMPRESS("data packed by compress; unpack it", "\u001f\u009d"),
  PDF("a PDF document", "%PDF-"),
  PICTURE("a picture", "\u0089PNG", "\u00ff\u00d8\u00ff");

  private static final int TAR_MARK_OFFSET = 257;
  private static final int ZIP_NAME_OFFSET = 30;

  /** Covers every mark, and the name of a zip archive's first member. */
  private static final int EXAMINED_BYTES = 512;

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> marks;

  Signature(String description, String... marks) {
    this.description = description;
    this.marks = List.of(marks);
  }

  public static Optional<Signature> of(byte[] head) {
    String start =
        new String(head, 0, Math.min(head.length, EXAMINED_BYTES), StandardCharsets.ISO_8859_1);
    if (start.startsWith("ustar\0", TAR_MARK_OFFSET)
        || start.startsWith("ustar  \0", TAR_MARK_OFFSET)) {
      return Optional.of(TAR);
    }
    for (Signature signature : values()) {
      for (String mark : signature.marks) {
        // A name can begin with BZh too, but no block's own mark follows it.
        if (start.startsWith(mark)
            && (signature != BZIP2
                || start.startsWith("1AY&SY", 4)
                || start.startsWith("\u0017rE8", 4))) {
          return Optional.of(signature == ZIP ? kindOfZip(start) : signature);
        }
      }
    }
    return Optional.empty();
  }

  /** Several formats are zip archives, and their first member tells them apart. */
  private static Signature kindOfZip(String start) {
    if (start.length() < ZIP_NAME_OFFSET) {
      return ZIP;
    }
    int length = start.charAt(ZIP_NAME_OFFSET - 4) | start.charAt(ZIP_NAME_OFFSET - 3) << 8;
    String member =
        start.substring(ZIP_NAME_OFFSET, Math.min(start.length(), ZIP_NAME_OFFSET + length));
    for (String part : List.of("[Content_Types].xml", "_rels/", "docProps/", "xl/")) {
      if (member.startsWith(part)) {
        return XLSX;
      }
    }
    return member.equals("mimetype") ? OPEN_DOCUMENT : member.endsWith(".npy") ? NPZ : ZIP;
  }

  public String description() {
    return description;
  }

  /** Returns whether such a file holds another. */
  public boolean isPacking() {
    return compareTo(TAR) <= 0;
  }

  /** Returns why such a file was not read. */
  public String refusal() {
    return compareTo(MAT) <= 0
        ? "found " + description + ", which needs the library bcm-formats"
        : "BCM cannot read " + description;
  }
}
