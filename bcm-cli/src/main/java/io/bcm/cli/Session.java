package io.bcm.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one run of the command has around it. */
final class Session {
  final InputStream in;
  final PrintStream out;
  final PrintStream err;
  final boolean terminal;
  final Stopper stopper;
  final List<String> warnings = new ArrayList<>();
  private final @Nullable String pluginPath;
  private final long startedAt;
  private @Nullable ClassLoader plugins;
  private boolean liveLine;

  /** The name of the input, if it is one of several. */
  private String input = "";

  Session(
      InputStream in,
      PrintStream out,
      PrintStream err,
      boolean terminal,
      @Nullable String pluginPath,
      long startedAt) {
    this(in, out, err, terminal, pluginPath, startedAt, new Stopper());
  }

  private Session(
      InputStream in,
      PrintStream out,
      PrintStream err,
      boolean terminal,
      @Nullable String pluginPath,
      long startedAt,
      Stopper stopper) {
    this.stopper = stopper;
    this.in = in;
    this.out = out;
    this.err = err;
    this.terminal = terminal;
    this.pluginPath = pluginPath;
    this.startedAt = startedAt;
  }

  /** Returns the session of one of several inputs, with a clock and warnings of its own. */
  Session forInput(Path file) {
    Session own = new Session(in, out, err, terminal, pluginPath, System.nanoTime(), stopper);
    own.plugins = plugins;
    own.input = file.toString();
    return own;
  }

  double seconds() {
    return (System.nanoTime() - startedAt) / 1e9;
  }

  void note(String line) {
    clearLive();
    err.println(line);
  }

  /** Prints a message about the input, which it names if there are several. */
  void complain(String message) {
    note("bcm: " + (message.contains(input) ? "" : input + ": ") + message);
  }

  void warn(String warning) {
    String named = Flags.named(warning);
    warnings.add(named);
    complain("warning: " + named);
  }

  /** Shows a line that the next one overwrites. */
  void live(String line) {
    err.print("\r" + line + "\u001b[K");
    liveLine = true;
  }

  void clearLive() {
    if (liveLine) {
      err.print("\r\u001b[K");
      liveLine = false;
    }
  }

  /**
   * Returns the class loader that sees BCM_PLUGINS, a class path in which "folder/*" is its jars.
   */
  ClassLoader plugins() throws IOException {
    if (plugins == null) {
      ClassLoader own = Objects.requireNonNull(Session.class.getClassLoader());
      plugins =
          pluginPath == null || pluginPath.isBlank()
              ? own
              : new URLClassLoader(urlsOf(pluginPath), own);
    }
    return plugins;
  }

  private URL[] urlsOf(String classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      boolean wildcard = entry.endsWith("*");
      Path path = Path.of(wildcard ? entry.substring(0, entry.length() - 1) : entry);
      if (!Files.exists(path)) {
        warn("BCM_PLUGINS names " + path + ", which does not exist");
      } else if (wildcard) {
        try (Stream<Path> files = Files.list(path)) {
          for (Path jar :
              files
                  .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                  .sorted()
                  .toList()) {
            urls.add(jar.toUri().toURL());
          }
        }
      } else if (!entry.isEmpty()) {
        urls.add(path.toUri().toURL());
      }
    }
    return urls.toArray(new URL[0]);
  }
}
