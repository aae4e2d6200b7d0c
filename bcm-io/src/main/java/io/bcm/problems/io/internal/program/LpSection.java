package io.bcm.problems.io.internal.program;

import java.util.Locale;

/** The sections of an LP file. */
enum LpSection {
  MINIMIZE,
  MAXIMIZE,
  CONSTRAINTS,
  BOUNDS,
  BINARIES,
  GENERALS,
  UNSUPPORTED,
  END,
  NONE;

  /** Returns the section that a word opens at the start of a line. */
  static LpSection of(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "min", "minimize", "minimise", "minimum" -> MINIMIZE;
      case "max", "maximize", "maximise", "maximum" -> MAXIMIZE;
      case "subject", "such", "st", "s.t.", "st.", "lazy", "user" -> CONSTRAINTS;
      case "bound", "bounds" -> BOUNDS;
      case "bin", "binary", "binaries" -> BINARIES;
      case "gen", "general", "generals", "integer", "integers" -> GENERALS;
      case "semi", "semis", "sos", "pwlobj", "pwl", "scenario" -> UNSUPPORTED;
      case "end" -> END;
      default -> NONE;
    };
  }

  boolean isObjective() {
    return this == MINIMIZE || this == MAXIMIZE;
  }
}
