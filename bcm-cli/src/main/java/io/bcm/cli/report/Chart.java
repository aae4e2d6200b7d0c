package io.bcm.cli.report;

import io.bcm.cli.text.Text;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A plot in inline SVG. What lies outside its axes is drawn at their ends. */
final class Chart {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 280;
  private static final int LEFT = 76;
  private static final int RIGHT = 16;
  private static final int TOP = 44;
  private static final int BOTTOM = 40;

  /** The labels of marks take turns on so many lines. */
  private static final int LABEL_LINES = 3;

  private static final int LINE_HEIGHT = 13;

  private final Axis horizontal;
  private final Axis vertical;
  private final StringBuilder marks = new StringBuilder();
  private int labels;

  /** A range with round ticks. */
  static final class Axis {
    private final double low;
    private final double high;
    private final double step;

    /** Covers those of the values that are finite. */
    Axis(double... values) {
      double least = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
      double most = Arrays.stream(values).filter(Double::isFinite).max().orElse(1);
      double span =
          most > least ? Math.max(most - least, 1e-6 * Math.abs(most)) : Math.abs(most) / 10;
      double rough = span > 1e-300 ? span / 5 : 1;
      double decade = Math.pow(10, Math.floor(Math.log10(rough)));
      step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
      low = Math.floor(least / step) * step;
      high = Math.max(low + step, Math.ceil(most / step) * step);
    }

    private double share(double value) {
      return Math.max(0, Math.min(1, (value - low) / (high - low)));
    }

    private double[] ticks() {
      return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
          .mapToDouble(k -> (Math.round(low / step) + k) * step)
          .toArray();
    }
  }

  Chart(Axis horizontal, Axis vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Draws values that each hold until the next. */
  void steps(double[] xs, double[] ys, String style) {
    StringBuilder path = new StringBuilder();
    for (int k = 0; k < xs.length; k++) {
      if (!Double.isNaN(ys[k])) {
        path.append(path.isEmpty() ? "M" + x(xs[k]) + " " : "H" + x(xs[k]) + "V").append(y(ys[k]));
      }
    }
    marks.append("<path class='" + style + "' d='" + path + "'/>");
  }

  void dot(double x, double y, String name) {
    marks.append(
        "<circle class='dot c0' r='2.5' cx='"
            + x(x)
            + "' cy='"
            + y(y)
            + "'><title>"
            + Html.name(name)
            + "</title></circle>");
  }

  /** Marks a moment with a vertical line and a word. */
  void mark(double at, String word) {
    int top = LINE_HEIGHT * (labels++ % LABEL_LINES);
    boolean isLate = horizontal.share(at) > 0.8;
    marks
        .append(
            "<path class='mark' d='M" + x(at) + " " + (top + 2) + "V" + (HEIGHT - BOTTOM) + "'/>")
        .append(
            label(
                x(at) + (isLate ? -3 : 3), top + LINE_HEIGHT - 2, isLate ? "end" : "start", word));
  }

  String section(String title, String horizontalLabel, String caption) {
    StringBuilder axes = new StringBuilder();
    for (double tick : vertical.ticks()) {
      axes.append("<path class='grid' d='M" + LEFT + " " + y(tick) + "H" + (WIDTH - RIGHT) + "'/>")
          .append(label(LEFT - 6, y(tick) + 4, "end", Text.number(tick, 8)));
    }
    for (double tick : horizontal.ticks()) {
      axes.append(label(x(tick), HEIGHT - BOTTOM + 16, "middle", Text.number(tick, 6)));
    }
    axes.append(label((LEFT + WIDTH - RIGHT) / 2.0, HEIGHT - 6, "middle", horizontalLabel));
    return Html.section(title, Html.svg(title, WIDTH, HEIGHT, axes.append(marks)), caption);
  }

  private static String label(double x, double y, String anchor, String text) {
    return "<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "'>" + text + "</text>";
  }

  private double x(double value) {
    return Math.round(10 * (LEFT + horizontal.share(value) * (WIDTH - LEFT - RIGHT))) / 10.0;
  }

  private double y(double value) {
    return Math.round(10 * (HEIGHT - BOTTOM - vertical.share(value) * (HEIGHT - TOP - BOTTOM)))
        / 10.0;
  }
}
