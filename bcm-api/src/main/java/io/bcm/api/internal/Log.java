package io.bcm.api.internal;

import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * BCM's log, which is the SLF4J logger {@code io.bcm}. Callers ask {@link #isDebug} before they put
 * a message together.
 */
public final class Log {
  /**
   * What may be logged at all. Starting a backend takes longer than a small solve, so the command
   * line keeps it unasked.
   */
  public enum Detail {
    NOTHING,
    WARNINGS,
    EVENTS
  }

  private static volatile Detail detail = Detail.EVENTS;

  private Log() {}

  public static void keepTo(Detail most) {
    detail = most;
  }

  public static boolean isDebug() {
    return detail == Detail.EVENTS && Backend.LOGGER.isDebugEnabled();
  }

  /** Takes a format as {@link String#format} does. */
  @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency.
  public static void debug(String format, Object... arguments) {
    if (isDebug()) {
      Backend.LOGGER.debug(String.format(Locale.ROOT, format, arguments));
    }
  }

  public static void warn(String message) {
    if (detail != Detail.NOTHING) {
      Backend.LOGGER.warn(message);
    }
  }

  private static final class Backend {
    /** Without a backend SLF4J would print a warning of its own, and libraries are silent. */
    static final Logger LOGGER =
        exists() ? LoggerFactory.getLogger("io.bcm") : NOPLogger.NOP_LOGGER;

    private static boolean exists() {
      ClassLoader loader = LoggerFactory.class.getClassLoader();
      try {
        return System.getProperty("slf4j.provider") != null
            || ServiceLoader.load(SLF4JServiceProvider.class, loader).stream()
                .findAny()
                .isPresent();
      } catch (ServiceConfigurationError | LinkageError unknown) {
        // An application may bring SLF4J 1.7, which has no such service.
        return true;
      }
    }
  }
}
