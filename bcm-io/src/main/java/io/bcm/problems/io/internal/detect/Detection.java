package io.bcm.problems.io.internal.detect;

import io.bcm.api.SdpProblem;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.graph.EdgeListFormat;
import io.bcm.problems.io.internal.matrix.DenseCsvFormat;
import io.bcm.problems.io.internal.packing.Signature;
import io.bcm.problems.io.internal.program.CooFormat;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Preview;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Chooses the format of a file, and never guesses in silence. */
public final class Detection {
  private Detection() {}

  static FileFormat choose(OpenFile file, Class<?> type) throws IOException {
    KnownFormats formats = new KnownFormats(file.options());
    file.expect(type);
    if (file.signature().isEmpty() && file.preview().data.isEmpty() && file.preview().complete) {
      throw file.error(0, "the file is empty but for blank lines and comments");
    }
    FileFormat format =
        file.options().format().isPresent()
            ? named(file, formats)
            : detect(file, formats.all(), type);
    if (!format.provides(type)) {
      throw file.error(
          0,
          "the format "
              + format.name()
              + " ("
              + format.description()
              + ") does not hold this kind of problem; those that do are "
              + namesOf(formats.all(), type)
              + " (ReadOptions.withFormat)"
              + typeFor(format));
    }
    return format;
  }

  private static String typeFor(FileFormat format) {
    for (Class<?> type :
        List.of(
            WeightedGraph.class,
            Qubo.class,
            Max2Sat.class,
            Synchronization.class,
            GraphicalModel.class,
            SdpProblem.class)) {
      if (format.provides(type)) {
        return "; the type " + type.getSimpleName() + ".class reads this file";
      }
    }
    return "";
  }

  /**
   * Reads a sheet of a file, given as delimited text, as a table of edges or terms, or as a matrix.
   */
  public static Object readSheet(OpenFile file, InputStream text, String sheetName, Class<?> type)
      throws IOException {
    OpenFile sheet = file.inner(text, Optional.of(sheetName));
    return sheet.readAs(chooseTable(sheet, type), type);
  }

  /** Chooses among the readings of a sheet. */
  private static FileFormat chooseTable(OpenFile sheet, Class<?> type) throws IOException {
    sheet.expect(type);
    List<FileFormat> tables = List.of(new DenseCsvFormat(), new EdgeListFormat(), new CooFormat());
    for (FileFormat table : tables) {
      if (table.provides(type)
          && table.name().equalsIgnoreCase(sheet.options().format().orElse(""))) {
        return table;
      }
    }
    return detect(sheet, tables, type);
  }

  /** Returns whether a third party's format wants an archive as it is. */
  static boolean isClaimedByPlugin(OpenFile file) throws IOException {
    for (FileFormat format : new KnownFormats(file.options()).all()) {
      if (!(format instanceof Format)
          && recognize(format, file).compareTo(FileFormat.Fit.NAMED) >= 0) {
        return true;
      }
    }
    return false;
  }

  private static FileFormat named(OpenFile file, KnownFormats formats) throws InputException {
    try {
      FileFormat format = formats.get(file.options().format().orElseThrow(), file.wanted());
      Optional<Signature> signature = file.signature();
      if (signature.equals(Optional.of(Signature.XLSX))
          && (format instanceof DenseCsvFormat
              || format instanceof EdgeListFormat
              || format instanceof CooFormat)) {
        // The option is about the sheet.
        return formats.get("xlsx", file.wanted());
      } else if (signature.isPresent()
          && format instanceof Format builtIn
          && !builtIn.reads(signature.get())) {
        throw file.error(
            0,
            "expected the format "
                + format.name()
                + ", but found "
                + signature.get().description());
      }
      return format;
    } catch (IllegalArgumentException unknown) {
      throw file.error(0, String.valueOf(unknown.getMessage()));
    }
  }

  private static FileFormat detect(OpenFile file, List<FileFormat> formats, Class<?> type)
      throws IOException {
    for (FileFormat format : formats) {
      if (file.signature().isPresent()
          && format instanceof Format builtIn
          && builtIn.reads(file.signature().get())) {
        return format;
      }
    }
    List<FileFormat> best = new ArrayList<>();
    List<FileFormat> plausible = new ArrayList<>();
    int bestRank = 1;
    for (FileFormat format : formats) {
      FileFormat.Fit fit = recognize(format, file);
      boolean usable = format.provides(type);
      // A format of another kind of problem counts only by its mark, to explain the refusal.
      int rank =
          usable
              ? rankOf(fit)
              : fit == FileFormat.Fit.CERTAIN ? rankOf(FileFormat.Fit.PLAUSIBLE) + 1 : 0;
      if (rank > bestRank) {
        best.clear();
        bestRank = rank;
      }
      if (rank == bestRank) {
        best.add(format);
      }
      if (usable && fit == FileFormat.Fit.PLAUSIBLE) {
        plausible.add(format);
      }
    }
    Optional<String> other =
        bestRank < rankOf(FileFormat.Fit.CERTAIN)
                && (best.isEmpty() || best.get(0) instanceof Format)
            ? OtherFormats.refusalOf(file)
            : Optional.empty();
    if (other.isPresent()) {
      throw file.error(
          0,
          "BCM cannot read "
              + other.get()
              + " (if the file is in another format, name that with ReadOptions.withFormat)");
    } else if (best.isEmpty()) {
      throw unrecognized(file, namesOf(formats, type));
    } else if (best.size() > 1 && best.get(0).provides(type)) {
      throw file.error(
          0,
          "the file can be read in more than one way; choose with ReadOptions.withFormat: "
              + namesOf(best, type)
              + best.stream()
                  .map(format -> format.name() + " is " + format.description())
                  .collect(Collectors.joining("; ", " (", ")")));
    } else if (bestRank == rankOf(FileFormat.Fit.NAMED) && !plausible.isEmpty()) {
      file.warn(
          "read as "
              + best.get(0).name()
              + " because of its name or an option; it also fits ReadOptions.withFormat "
              + namesOf(plausible, type));
    }
    return best.get(0);
  }

  private static int rankOf(FileFormat.Fit fit) {
    return switch (fit) {
      case NO -> 0;
      case FALLBACK -> 2;
      case PLAUSIBLE -> 4;
      case NAMED -> 6;
      case CERTAIN -> 8;
    };
  }

  private static FileFormat.Fit recognize(FileFormat format, OpenFile file) throws IOException {
    try {
      return format.recognize(file);
    } catch (RuntimeException | LinkageError failure) {
      if (format instanceof Format) {
        throw failure;
      }
      file.warn("the format plugin " + format.name() + " failed and was left out: " + failure);
      return FileFormat.Fit.NO;
    }
  }

  private static InputException unrecognized(OpenFile file, String known) throws IOException {
    if (file.signature().isPresent()) {
      return file.error(0, file.signature().get().refusal());
    }
    List<Preview.Row> data = file.preview().data;
    for (Preview.Row row : data) {
      if (row.text.indexOf(0) >= 0) {
        return file.error(
            row.number, "found a NUL byte, so this is a binary format that BCM cannot read");
      }
    }
    return file.error(
        data.isEmpty() ? 0 : data.get(0).number,
        "found "
            + (data.isEmpty() ? "only comments" : Lines.quote(data.get(0).text))
            + ", expected the start of one of these formats: "
            + known
            + " (ReadOptions.withFormat)");
  }

  private static String namesOf(List<FileFormat> formats, Class<?> type) {
    return formats.stream()
        .filter(format -> format.provides(type))
        .map(FileFormat::name)
        .collect(Collectors.joining(", "));
  }
}
