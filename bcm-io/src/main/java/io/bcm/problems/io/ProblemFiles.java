package io.bcm.problems.io;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Memory;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.detect.Reading;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.CountedStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads problems from files. The types that the built-in formats give are {@link SdpProblem},
 * {@link WeightedGraph}, {@link Qubo}, {@link Max2Sat}, {@link Synchronization}, {@link
 * GraphicalModel}, {@link Phases} and, from a Matrix Market array, {@link Factor}.
 */
public final class ProblemFiles {
  /**
   * Building and solving a problem take about so many times the memory that reading its rows does.
   */
  private static final double PEAK_PER_READ = 3;

  private ProblemFiles() {}

  /** Reads a file with the default options, leaving out any warnings. */
  public static <T> T read(Path file, Class<T> type) throws InputException {
    return read(file, type, ReadOptions.defaults()).problem();
  }

  /**
   * Reads a file, which may be gzipped. With {@code bcm-formats} it may also be packed by xz,
   * bzip2, zstd, zip or tar.
   */
  public static <T> Loaded<T> read(Path file, Class<T> type, ReadOptions options)
      throws InputException {
    if (Files.isDirectory(file)) {
      throw new InputException(file.toString(), 0, "found a directory, expected a file");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      CountedStream in = new CountedStream(stream);
      try {
        return read(in, file.toString(), type, options);
      } catch (OutOfMemoryError full) {
        double rest = Math.max(1, (double) Files.size(file) / Math.max(1, in.count()));
        throw new InputException(
            file.toString(),
            0,
            Memory.shortage(PEAK_PER_READ * rest * Memory.usableBytes(), "this file"));
      }
    } catch (InputException fault) {
      throw fault;
    } catch (IOException failure) {
      throw OpenFile.faultOf(file.toString(), failure);
    }
  }

  /**
   * Reads a stream, which may be packed as a file may, and leaves it open.
   *
   * @param name what messages call it; an extension helps to detect the format
   */
  public static <T> Loaded<T> read(InputStream in, String name, Class<T> type, ReadOptions options)
      throws InputException {
    try {
      return Reading.load(in, name, options, type);
    } catch (InputException fault) {
      throw fault;
    } catch (IOException failure) {
      throw OpenFile.faultOf(name, failure);
    }
  }
}
