package io.bcm.problems.io;

import io.bcm.api.internal.Require;
import io.bcm.problems.Qubo;
import java.nio.charset.Charset;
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

  /** Says whether an edge list's first row names its columns. */
  public ReadOptions withHeader(boolean header) {
    ReadOptions next = copy();
    next.header = Optional.of(header);
    return next;
  }

  /** Gives the variables' domain for a dimod COO file that does not. */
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

  /** Picks a problem, counted from 1, of an OR-Library file. */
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
}
