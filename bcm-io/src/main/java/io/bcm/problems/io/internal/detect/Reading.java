package io.bcm.problems.io.internal.detect;

import io.bcm.api.SdpProblem;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.ReadOptions;
import io.bcm.problems.io.internal.format.Format;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.format.Remarks;
import io.bcm.problems.io.internal.packing.Signature;
import io.bcm.problems.io.internal.packing.UnpackedStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.zip.GZIPInputStream;

/**
 * The steps of reading a problem: unpack, detect, parse, and apply the options that hold for any
 * format.
 */
public final class Reading {
  private static final List<String> TABLES = List.of("edges", "dense", "coo", "xlsx");

  private Reading() {}

  public static <T> Loaded<T> load(InputStream in, String name, ReadOptions options, Class<T> type)
      throws IOException {
    return unpack(new OpenFile(in, name, options), type, 0);
  }

  private static <T> Loaded<T> unpack(OpenFile file, Class<T> type, int layers) throws IOException {
    if (file.head().length == 0) {
      throw file.error(0, "the file is empty");
    }
    Optional<Signature> packing = file.signature();
    if (packing.isEmpty()
        || !packing.get().isPacking()
        || (packing.get() != Signature.GZIP && Detection.isClaimedByPlugin(file))) {
      return parse(file, type);
    } else if (layers == InputLimits.PACKING_LAYERS) {
      throw file.error(
          0, "the file is packed in more layers than the limit of " + InputLimits.PACKING_LAYERS);
    }
    Unpacker.Content content = contentOf(file, packing.get());
    try (InputStream stream = file.capped(content.stream(), packing.get())) {
      return unpack(file.inner(stream, content.member()), type, layers + 1);
    }
  }

  private static Unpacker.Content contentOf(OpenFile file, Signature packing) throws IOException {
    try {
      return packing == Signature.GZIP
          ? new Unpacker.Content(gunzip(file.bytes()), Optional.empty())
          : unpacker(file, packing).unpack(packing, file);
    } catch (IOException | RuntimeException failure) {
      throw UnpackedStream.faultOf(packing, failure);
    }
  }

  /**
   * GZIPInputStream looks for a further member only if bytes are available, which a pipe may deny.
   */
  private static InputStream gunzip(InputStream in) throws IOException {
    return new GZIPInputStream(
        new FilterInputStream(in) {
          @Override
          public int available() {
            return 1;
          }
        },
        1 << 16);
  }

  private static Unpacker unpacker(OpenFile file, Signature packing) throws InputException {
    ClassLoader given =
        file.options().classLoader().orElse(Thread.currentThread().getContextClassLoader());
    return ServiceLoader.load(Unpacker.class, Unpacker.class.getClassLoader())
        .findFirst()
        .or(() -> ServiceLoader.load(Unpacker.class, given).findFirst())
        .orElseThrow(() -> file.error(0, packing.refusal()));
  }

  private static <T> Loaded<T> parse(OpenFile file, Class<T> type) throws IOException {
    FileFormat format = Detection.choose(file, type);
    Object problem = file.readAs(format, type);
    refuseUnheeded(file, format);
    if (file.options().header().isPresent()
        && format instanceof Format
        && !TABLES.contains(format.name())) {
      file.warn("ReadOptions.withHeader has no effect on the format " + format.name());
    }
    return new Loaded<>(
        type.cast(adjusted(problem, file, format)), format.name(), file.remarks().warnings());
  }

  private static void refuseUnheeded(OpenFile file, FileFormat format) throws InputException {
    ReadOptions options = file.options();
    Remarks remarks = file.remarks();
    if (options.instance().orElse(1) > 1 && !remarks.wasHeeded(Remarks.Choice.INSTANCE)) {
      throw file.error(
          0,
          "the file holds one problem, so there is no instance " + options.instance().getAsInt());
    } else if (!(format instanceof Format)) {
      // A plugin reads the options for itself.
      return;
    }
    if (!options.columns().isEmpty() && !remarks.wasHeeded(Remarks.Choice.COLUMNS)) {
      throw file.error(0, "ReadOptions.withColumns applies only to a table of edges or terms");
    } else if (options.weight().isPresent() && !remarks.wasHeeded(Remarks.Choice.WEIGHT)) {
      throw file.error(
          0, "ReadOptions.withWeight applies only where edges have attributes or columns");
    } else if (options.informationWeights() && !remarks.wasHeeded(Remarks.Choice.INFORMATION)) {
      throw file.error(0, "ReadOptions.withInformationWeights(true) applies only to a pose graph");
    }
  }

  private static Object adjusted(Object problem, OpenFile file, FileFormat format) {
    ReadOptions options = file.options();
    if (problem instanceof WeightedGraph graph) {
      return options.unweighted() ? graph.unweighted() : graph;
    } else if (problem instanceof Qubo qubo) {
      if (options.domain().orElse(qubo.domain()) != qubo.domain()) {
        file.warn(
            "ReadOptions.withDomain has no effect: the variables of the format "
                + format.name()
                + " are "
                + qubo.domain().name().toLowerCase(Locale.ROOT));
      }
      return options.sense().isPresent() ? qubo.withSense(options.sense().get()) : qubo;
    } else if (problem instanceof Phases phases) {
      return options.sense().map(phases::withSense).orElse(phases);
    } else if (problem instanceof SdpProblem sdp && options.sense().isPresent()) {
      return sdp.withSense(options.sense().get());
    }
    return problem;
  }
}
