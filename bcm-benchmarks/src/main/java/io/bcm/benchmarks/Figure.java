package io.bcm.benchmarks;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Panels of curves, written as one PNG and one CSV. */
final class Figure {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 310;
  private static final int[] COLOURS = {0x1f6fc5, 0xd9730d, 0x2a9d62, 0x8e44ad, 0x555555};

  private final List<JFreeChart> panels = new ArrayList<>();
  private final List<String> rows = new ArrayList<>(List.of("panel,series,x_axis,x,y_axis,y"));

  /** Adds a panel. A logarithmic one has lines alone, and the other kind marks its points too. */
  void add(
      String title,
      String xLabel,
      String yLabel,
      boolean logarithmic,
      Map<String, Map<Double, Double>> curves) {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, !logarithmic);
    curves.forEach(
        (name, points) -> {
          XYSeries series = new XYSeries(name);
          points.forEach(
              (x, y) -> {
                series.add(x, y);
                rows.add(
                    String.join(
                        ",",
                        '"' + title + '"',
                        name,
                        xLabel,
                        Stats.cell(x),
                        yLabel,
                        Stats.cell(y)));
              });
          int index = data.getSeriesCount();
          renderer.setSeriesPaint(index, new Color(COLOURS[index % COLOURS.length]));
          renderer.setSeriesStroke(
              index,
              new BasicStroke(
                  2,
                  BasicStroke.CAP_BUTT,
                  BasicStroke.JOIN_ROUND,
                  1,
                  index % 2 == 1 ? new float[] {7, 4} : null,
                  0));
          data.addSeries(series);
        });
    renderer.setDrawSeriesLineAsPath(true);
    NumberAxis horizontal = new NumberAxis(xLabel);
    horizontal.setAutoRangeIncludesZero(logarithmic);
    ValueAxis vertical = logarithmic ? new LogAxis(yLabel) : new NumberAxis(yLabel);
    if (logarithmic) {
      vertical.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    } else {
      horizontal.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    }
    JFreeChart chart =
        new JFreeChart(
            title,
            new Font(Font.SANS_SERIF, Font.BOLD, 13),
            new XYPlot(data, horizontal, vertical, renderer),
            true);
    chart.setBackgroundPaint(Color.WHITE);
    panels.add(chart);
  }

  void write(Path folder, String name, int columns) throws IOException {
    BufferedImage image =
        new BufferedImage(
            columns * WIDTH,
            (panels.size() + columns - 1) / columns * HEIGHT,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int k = 0; k < panels.size(); k++) {
      panels
          .get(k)
          .draw(graphics, new Rectangle(k % columns * WIDTH, k / columns * HEIGHT, WIDTH, HEIGHT));
    }
    graphics.dispose();
    ImageIO.write(image, "png", folder.resolve(name + ".png").toFile());
    Files.write(folder.resolve(name + ".csv"), rows);
  }
}
