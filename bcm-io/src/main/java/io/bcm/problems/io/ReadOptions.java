package io.bcm.problems.io;

import io.bcm.api.Sense;
import io.bcm.api.internal.Description;
import io.bcm.api.internal.Require;
import io.bcm.problems.Qubo;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/** Settles what a file leaves open. Immutable. */
public final class ReadOptions {
  /** What to do when a graph repeats a pair of vertices. Gset and DIMACS take EQUAL for SUM. */
  public enum Repeats {
    /** Repeats of equal weight are one edge, and others an error. */
    EQUAL,
    /** The weights add. */
    SUM,
    /** The mean of the weights counts. */
    MEAN,
    /** The largest weight counts. */
    MAX,
    /** The smallest weight counts. */
    MIN
  }

  private Optional<String> format = Optional.empty();
  private Optional<Charset> encoding = Optional.empty();
  private Optional<Boolean> header = Optional.empty();
  private Optional<Qubo.Domain> domain = Optional.empty();
  private Optional<ClassLoader> classLoader = Optional.empty();
  private OptionalInt instance = OptionalInt.empty();
  private Repeats repeats = Repeats.EQUAL;
  private boolean unweighted;
  private List<String> columns = List.of();
  private Optional<String> weight = Optional.empty();
  private boolean informationWeights;
  private Optional<Sense> sense = Optional.empty();

  private List<FileFormat> formats = List.of();

  private ReadOptions() {}

  /** Returns the options that detect everything. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.format = format;
    copy.encoding = encoding;
    copy.header = header;
    copy.domain = domain;
    copy.classLoader = classLoader;
    copy.instance = instance;
    copy.repeats = repeats;
    copy.unweighted = unweighted;
    copy.columns = columns;
    copy.weight = weight;
    copy.informationWeights = informationWeights;
    copy.sense = sense;
    copy.formats = formats;
    return copy;
  }

  /** Names the format. */
  public ReadOptions withFormat(String format) {
    ReadOptions next = copy();
    next.format = Optional.of(format);
    return next;
  }

  /** Names the encoding of a text without a byte-order mark. */
  public ReadOptions withEncoding(Charset encoding) {
    ReadOptions next = copy();
    next.encoding = Optional.of(encoding);
    return next;
  }

  /** Says whether a table's first row names its columns. */
  public ReadOptions withHeader(boolean header) {
    ReadOptions next = copy();
    next.header = Optional.of(header);
    return next;
  }

  /** Gives the variables' domain for a matrix, or for a dimod COO file that does not. */
  public ReadOptions withDomain(Qubo.Domain domain) {
    ReadOptions next = copy();
    next.domain = Optional.of(domain);
    return next;
  }

  /** Sets where formats are looked for, beside BCM's own class loader. */
  public ReadOptions withClassLoader(ClassLoader classLoader) {
    ReadOptions next = copy();
    next.classLoader = Optional.of(classLoader);
    return next;
  }

  /**
   * Adds formats that no class loader offers, such as injected ones. Each takes the place of any
   * that is found under its name.
   *
   * @since 1.1.0
   */
  public ReadOptions withFormats(Collection<? extends FileFormat> formats) {
    ReadOptions next = copy();
    next.formats = List.copyOf(formats);
    return next;
  }

  /**
   * Returns the added formats.
   *
   * @since 1.1.0
   */
  public List<FileFormat> formats() {
    return formats;
  }

  /**
   * Picks a problem, counted from 1, of an OR-Library file, or a file, sheet or matrix where there
   * are several.
   */
  public ReadOptions withInstance(int instance) {
    Require.that(instance >= 1, "instances count from 1, so there is no instance " + instance);
    ReadOptions next = copy();
    next.instance = OptionalInt.of(instance);
    return next;
  }

  /** Sets what repeated pairs of vertices mean. */
  public ReadOptions withRepeats(Repeats repeats) {
    ReadOptions next = copy();
    next.repeats = Objects.requireNonNull(repeats, "repeats");
    return next;
  }

  /** Gives every edge of a graph the weight 1. */
  public ReadOptions withUnweighted(boolean unweighted) {
    ReadOptions next = copy();
    next.unweighted = unweighted;
    return next;
  }

  /**
   * Names the two columns of a table that hold an edge's ends, or gives their numbers from 1. Every
   * edge then weighs 1, unless {@link #withWeight} names a third.
   *
   * @since 1.1.0
   */
  public ReadOptions withColumns(String source, String target) {
    ReadOptions next = copy();
    next.columns = List.of(source, target);
    return next;
  }

  /**
   * Names the attribute or the column that holds an edge's weight.
   *
   * @since 1.1.0
   */
  public ReadOptions withWeight(String name) {
    ReadOptions next = copy();
    next.weight = Optional.of(name);
    return next;
  }

  /**
   * Weighs each measurement of a pose graph by its information matrix, and not by 1.
   *
   * @since 1.1.0
   */
  public ReadOptions withInformationWeights(boolean informationWeights) {
    ReadOptions next = copy();
    next.informationWeights = informationWeights;
    return next;
  }

  /**
   * Sets the sense of a QUBO or an SDP, in place of the format's own.
   *
   * @since 1.1.0
   */
  public ReadOptions withSense(Sense sense) {
    ReadOptions next = copy();
    next.sense = Optional.of(sense);
    return next;
  }

  /**
   * Returns the columns of the source and the target, or none if they are not given.
   *
   * @since 1.1.0
   */
  public List<String> columns() {
    return columns;
  }

  /**
   * Returns the name of the weight, if it is given.
   *
   * @since 1.1.0
   */
  public Optional<String> weight() {
    return weight;
  }

  /**
   * Returns whether measurements are weighed by their information matrices.
   *
   * @since 1.1.0
   */
  public boolean informationWeights() {
    return informationWeights;
  }

  /**
   * Returns the sense, if it is given.
   *
   * @since 1.1.0
   */
  public Optional<Sense> sense() {
    return sense;
  }

  /** Returns the format's name, if it is given. */
  public Optional<String> format() {
    return format;
  }

  /** Returns the encoding, if it is given. */
  public Optional<Charset> encoding() {
    return encoding;
  }

  /** Returns whether there is a header, if that is given. */
  public Optional<Boolean> header() {
    return header;
  }

  /** Returns the variables' domain, if it is given. */
  public Optional<Qubo.Domain> domain() {
    return domain;
  }

  /** Returns the class loader for formats, if one is given. */
  public Optional<ClassLoader> classLoader() {
    return classLoader;
  }

  /** Returns the instance, if one is picked. */
  public OptionalInt instance() {
    return instance;
  }

  /** Returns what repeated pairs of vertices mean. */
  public Repeats repeats() {
    return repeats;
  }

  /** Returns whether weights are ignored. */
  public boolean unweighted() {
    return unweighted;
  }

  @Override
  public String toString() {
    return new Description("ReadOptions")
        .add("format", format)
        .add("encoding", encoding)
        .add("header", header.map(String::valueOf))
        .add("domain", domain)
        .add("instance", instance)
        .add("repeats", repeats)
        .add("unweighted", unweighted)
        .add("columns", columns.isEmpty() ? null : columns)
        .add("weight", weight)
        .add("information weights", informationWeights)
        .add("sense", sense)
        .addUnless(0, "added formats", formats.size())
        .toString();
  }
}
