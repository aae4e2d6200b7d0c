package io.bcm.cli;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A plot in inline SVG, with linear axes or a logarithmic vertical one. */
final class Chart {
  private static final int WIDTH = 440;
  private static final int HEIGHT = 270;
  private static final int LEFT = 72;
  private static final int RIGHT = 14;
  private static final int TOP = 10;
  private static final int BOTTOM = 40;

  private final Axis horizontal;
  private final Axis vertical;
  private final StringBuilder marks = new StringBuilder();

  /** A range with round ticks. */
  static final class Axis {
    private final boolean logarithmic;
    private final double low;
    private final double high;
    private final double step;

    /** Covers the values; the least step keeps the ticks of counts whole. */
    Axis(boolean logarithmic, double leastStep, double... values) {
      this.logarithmic = logarithmic;
      double[] placed =
          Arrays.stream(values).map(this::place).filter(Double::isFinite).sorted().toArray();
      double least = placed.length == 0 ? 0 : placed[0];
      double most = placed.length == 0 ? 1 : placed[placed.length - 1];
      double span = Math.max(most - least, 1e-6 * Math.abs(most));
      double rough = span > 1e-300 ? span / 5 : 1;
      double decade = Math.pow(10, Math.floor(Math.log10(rough)));
      step =
          Math.max(
              leastStep,
              decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1));
      low = Math.floor(least / step) * step;
      high = Math.max(low + step, Math.ceil(most / step) * step);
    }

    private double place(double value) {
      return logarithmic ? Math.log10(value) : value;
    }

    private double share(double value) {
      return Math.max(0, Math.min(1, (place(value) - low) / (high - low)));
    }

    private double[] ticks() {
      return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
          .mapToDouble(k -> (Math.round(low / step) + k) * step)
          .map(tick -> logarithmic ? Math.pow(10, tick) : tick)
          .toArray();
    }
  }

  Chart(Axis horizontal, Axis vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  Chart line(double[] xs, double[] ys, String style) {
    marks.append("<polyline class='").append(style).append("' points='");
    for (int k = 0; k < xs.length; k++) {
      if (!Double.isNaN(ys[k])) {
        marks.append(x(xs[k])).append(',').append(y(ys[k])).append(' ');
      }
    }
    marks.append("'/>");
    return this;
  }

  Chart dot(double x, double y, String style, String tooltip) {
    marks
        .append("<circle class='")
        .append(style)
        .append("' r='3' cx='")
        .append(x(x))
        .append("' cy='")
        .append(y(y))
        .append("'><title>")
        .append(Text.html(tooltip))
        .append("</title></circle>");
    return this;
  }

  String figure(String title, String horizontalLabel, String caption) {
    StringBuilder svg =
        new StringBuilder(
            "<figure><h2>"
                + title
                + "</h2><svg role='img' aria-label='"
                + title
                + "' viewBox='0 0 "
                + WIDTH
                + " "
                + HEIGHT
                + "'>");
    for (double tick : vertical.ticks()) {
      svg.append("<path class='grid' d='M" + LEFT + " " + y(tick) + "H" + (WIDTH - RIGHT) + "'/>")
          .append(label(LEFT - 6, y(tick) + 4, "end", Text.number(tick, 8)));
    }
    for (double tick : horizontal.ticks()) {
      svg.append(label(x(tick), HEIGHT - BOTTOM + 16, "middle", Text.number(tick, 6)));
    }
    svg.append(label((LEFT + WIDTH - RIGHT) / 2.0, HEIGHT - 6, "middle", horizontalLabel));
    return svg + marks.toString() + "</svg><figcaption>" + caption + "</figcaption></figure>\n";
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
