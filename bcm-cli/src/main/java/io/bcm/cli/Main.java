package io.bcm.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;

/** The process around a command: its streams, its signals and its exit code. */
public final class Main {
  private Main() {}

  /** Runs a command and exits. */
  public static void main(String[] arguments) {
    long startedAt = System.nanoTime();
    PrintStream out =
        new PrintStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
            false,
            StandardCharsets.UTF_8);
    PrintStream err =
        new PrintStream(new FileOutputStream(errorDescriptor()), true, StandardCharsets.UTF_8);
    System.setErr(err);
    // What a plugin prints must not get into the JSON.
    System.setOut(err);
    Session session =
        new Session(
            System.in,
            out,
            err,
            Boolean.getBoolean("bcm.terminal"),
            System.getenv("BCM_PLUGINS"),
            startedAt);
    Runtime.getRuntime().addShutdownHook(new Thread(session.stopper));
    session.stopper.exit(Commands.run(session, arguments));
  }

  /**
   * The launcher filters the JVM's stderr and hands over the real one, which Java has no API to
   * open.
   */
  private static FileDescriptor errorDescriptor() {
    Integer number = Integer.getInteger("bcm.stderr");
    if (number == null) {
      return FileDescriptor.err;
    }
    try {
      Constructor<FileDescriptor> constructor =
          FileDescriptor.class.getDeclaredConstructor(int.class);
      return constructor.trySetAccessible() ? constructor.newInstance(number) : FileDescriptor.err;
    } catch (ReflectiveOperationException unavailable) {
      return FileDescriptor.err;
    }
  }
}
