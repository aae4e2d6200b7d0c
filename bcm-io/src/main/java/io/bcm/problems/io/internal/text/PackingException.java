package io.bcm.problems.io.internal.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A fault of a compressed stream or an archive, already in a user's words. */
public final class PackingException extends IOException {
  private static final long serialVersionUID = 1;

  public PackingException(String problem, @Nullable Throwable cause) {
    super(problem, cause);
  }
}
