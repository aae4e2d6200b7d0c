package io.bcm.problems.internal.labels;

/**
 * Sets the temperature by the moves that are really made. The losing moves of a sweep are to fall
 * evenly, by a constant factor, from their number at the hot end to a few.
 */
final class Thermostat {
  /**
   * A walk with fewer losing moves in a sweep, in all or for each variable, is as good as frozen.
   */
  private static final double LEAST_MOVES = 0.25;

  private static final double LEAST_MOVES_PER_VARIABLE = 0.0003;

  /** A run can change the temperature by a factor of e so many times. */
  private static final double ROOM = 15;

  /** The logarithm of the temperature moves at a rate between these in a sweep. */
  private static final double LEAST_RATE = 0.02;

  private static final double MOST_RATE = 0.4;

  /** The hot end: a temperature, and the losing moves of a sweep there for each variable. */
  record Heat(double temperature, double moves) {}

  private final Heat heat;
  private final double coldMoves;
  private final double hotMoves;

  /** The share of the way down at which the run begins: 0 is hot, and 1 is cold. */
  private final double headStart;

  private final double rate;
  private double temperature;

  /** Begins at a share of the way down. */
  Thermostat(Heat heat, int variables, double headStart, double sweeps) {
    this.heat = heat;
    this.headStart = headStart;
    coldMoves = Math.max(LEAST_MOVES, LEAST_MOVES_PER_VARIABLE * variables);
    hotMoves = Math.max(coldMoves, heat.moves * variables);
    rate = Math.max(LEAST_RATE, Math.min(MOST_RATE, ROOM / sweeps));
    temperature = heat.temperature * Math.pow(coldMoves / hotMoves, headStart);
  }

  double temperature() {
    return temperature;
  }

  /** Takes the losing moves of a sweep, after a share of the run. */
  void adapt(int moves, double done) {
    double wanted = hotMoves * Math.pow(coldMoves / hotMoves, headStart + (1 - headStart) * done);
    double lack = Math.max(-1, 1 - moves / wanted);
    temperature = Math.min(heat.temperature, temperature * Math.exp(rate * lack));
  }
}
