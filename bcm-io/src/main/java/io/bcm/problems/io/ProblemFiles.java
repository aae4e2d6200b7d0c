package io.bcm.problems.io;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.internal.detect.Reading;
import io.bcm.problems.io.internal.format.OpenFile;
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
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), type, options);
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
