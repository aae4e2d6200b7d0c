package io.bcm.cli.report;

import io.bcm.api.Factor;
import io.bcm.cli.text.Text;
import io.bcm.problems.WeightedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws each part of a graph as a disc, on a ring. Within a disc the vertices are spread evenly, in
 * the order that the factor gives them. A large graph shows only the discs, and the weight between
 * them.
 */
final class GraphPicture {
  private static final int MOST_VERTICES = 2500;
  private static final int MOST_EDGES = 25_000;

  /** The smaller parts beyond these share one grey disc. */
  private static final int MOST_DISCS = 24;

  private static final int SIDE = 1000;

  /** A disc's room on the ring, in its own diameters. */
  private static final double SPACING = 1.35;

  /** The angle between two seeds of a sunflower, which fill a disc evenly. */
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final WeightedGraph graph;
  private final int[] discOf;
  private final List<Disc> discs = new ArrayList<>();
  private final StringBuilder marks = new StringBuilder();
  private int height;

  /** It holds one part, or with the number −1 all that are left. */
  private record Disc(int part, int size, double x, double y, double radius) {
    String colour() {
      return part < 0 ? "rest" : Html.colour(part);
    }

    String title() {
      return (part < 0 ? "the other parts" : "part " + part)
          + ": "
          + Text.count(size, "vertex", "vertices");
    }
  }

  private GraphPicture(WeightedGraph graph, IntUnaryOperator partOf) {
    this.graph = graph;
    int[] parts = IntStream.range(0, graph.size()).map(partOf).toArray();
    int[] sizes = new int[Arrays.stream(parts).max().orElseThrow() + 1];
    Arrays.stream(parts).forEach(part -> sizes[part]++);
    List<Integer> shown =
        IntStream.range(0, sizes.length)
            .filter(part -> sizes[part] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(part -> -sizes[part]))
            .limit(MOST_DISCS)
            .filter(part -> sizes.length <= MOST_DISCS || sizes[part] > 1)
            .toList();
    discOf =
        Arrays.stream(parts)
            .map(part -> shown.contains(part) ? shown.indexOf(part) : shown.size())
            .toArray();
    placeDiscs(shown);
  }

  static String of(WeightedGraph graph, IntUnaryOperator partOf, Factor factor) {
    GraphPicture picture = new GraphPicture(graph, partOf);
    boolean isSmall = graph.size() <= MOST_VERTICES && graph.edgeCount() <= MOST_EDGES;
    if (isSmall) {
      picture.drawVertices(new Projection(factor));
    } else {
      picture.drawDiscs();
    }
    return Html.section(
        "The parts",
        Html.svg("The parts", SIDE, picture.height, picture.marks),
        isSmall
            ? "Each disc is a part, and grey edges run between parts. Vertices that the relaxation holds alike lie close together. Point at one for its name."
            : "Each disc is a part, with its number of vertices. A line's width shows the weight between two parts. Point at either for its figure.");
  }

  private void placeDiscs(List<Integer> shown) {
    int[] sizes = new int[Arrays.stream(discOf).max().orElseThrow() + 1];
    Arrays.stream(discOf).forEach(disc -> sizes[disc]++);
    double[] radii = Arrays.stream(sizes).mapToDouble(Math::sqrt).toArray();
    double total = Arrays.stream(radii).sum();
    double[] angles = new double[sizes.length];
    double ring = 0;
    for (int disc = 1; disc <= sizes.length && sizes.length > 1; disc++) {
      double room = radii[disc - 1] + radii[disc % sizes.length];
      angles[disc % sizes.length] =
          disc == sizes.length ? 0 : angles[disc - 1] + Math.PI * room / total;
      ring = Math.max(ring, SPACING * room / 2 / Math.sin(Math.PI * room / total / 2));
    }
    double reach = ring;
    double halfWidth = 1.05 * (ring + Arrays.stream(radii).max().orElseThrow());
    double halfHeight =
        1.05
            * IntStream.range(0, sizes.length)
                .mapToDouble(disc -> Math.abs(reach * Math.sin(angles[disc])) + radii[disc])
                .max()
                .orElseThrow();
    double scale = SIDE / 2.0 / halfWidth;
    height = (int) Math.ceil(2 * scale * halfHeight);
    for (int disc = 0; disc < sizes.length; disc++) {
      discs.add(
          new Disc(
              disc < shown.size() ? shown.get(disc) : -1,
              sizes[disc],
              SIDE / 2.0 - scale * ring * Math.cos(angles[disc]),
              height / 2.0 - scale * ring * Math.sin(angles[disc]),
              scale * radii[disc]));
    }
  }

  private void drawVertices(Projection projection) {
    long[][] places = new long[graph.size()][];
    double[][] projected =
        IntStream.range(0, graph.size())
            .mapToObj(vertex -> new double[] {projection.of(vertex, 0), projection.of(vertex, 1)})
            .toArray(double[][]::new);
    // The first disc is at the left, so the first axis must put its vertices there.
    double lean =
        IntStream.range(0, graph.size())
            .filter(vertex -> discOf[vertex] == 0)
            .mapToDouble(vertex -> projected[vertex][0])
            .sum();
    Arrays.stream(projected).forEach(point -> point[0] *= lean > 0 ? -1 : 1);
    for (int number = 0; number < discs.size(); number++) {
      Disc disc = discs.get(number);
      double[][] seeds =
          IntStream.range(0, disc.size)
              .mapToObj(seed -> seedOf(disc, seed))
              .toArray(double[][]::new);
      int own = number;
      List<Integer> vertices =
          inColumns(
              IntStream.range(0, graph.size()).filter(vertex -> discOf[vertex] == own), projected);
      List<Integer> order = inColumns(IntStream.range(0, disc.size), seeds);
      for (int k = 0; k < disc.size; k++) {
        places[vertices.get(k)] =
            Arrays.stream(seeds[order.get(k)]).mapToLong(Math::round).toArray();
      }
    }
    drawEdges(places);
    long radius =
        Math.max(
            2, Math.min(14, Math.round(0.55 * discs.get(0).radius / Math.sqrt(discs.get(0).size))));
    for (int vertex = 0; vertex < places.length; vertex++) {
      marks.append(
          "<circle class='dot "
              + discs.get(discOf[vertex]).colour()
              + "' r='"
              + radius
              + "' cx='"
              + places[vertex][0]
              + "' cy='"
              + places[vertex][1]
              + "'><title>"
              + Html.name(graph.names().get(vertex))
              + "</title></circle>");
    }
  }

  private static double[] seedOf(Disc disc, int seed) {
    double distance = disc.size == 1 ? 0 : disc.radius * Math.sqrt((seed + 0.5) / disc.size);
    return new double[] {
      disc.x + distance * Math.cos(seed * GOLDEN_ANGLE),
      disc.y + distance * Math.sin(seed * GOLDEN_ANGLE)
    };
  }

  /**
   * Sorts points into columns from the left, and each column from the top. Two sets in this order
   * match up by place.
   */
  private static List<Integer> inColumns(IntStream indices, double[][] points) {
    List<Integer> sorted =
        indices
            .boxed()
            .sorted(Comparator.comparingDouble(index -> points[index][0]))
            .collect(Collectors.toCollection(ArrayList::new));
    int length = (int) Math.ceil(Math.sqrt(sorted.size()));
    for (int from = 0; from < sorted.size(); from += length) {
      sorted
          .subList(from, Math.min(sorted.size(), from + length))
          .sort(Comparator.comparingDouble(index -> points[index][1]));
    }
    return sorted;
  }

  private void drawEdges(long[][] places) {
    // Each line is drawn on its own, so that the strokes of a dense graph add up to its shape.
    double opacity = Math.max(0.04, Math.min(0.6, 7 / Math.sqrt((double) graph.edgeCount() + 1)));
    Map<String, StringBuilder> byColour = new TreeMap<>(Comparator.reverseOrder());
    graph
        .adjacency()
        .forEachEntry(
            (one, other, weight) -> {
              if (one < other) {
                byColour
                    .computeIfAbsent(
                        discOf[one] == discOf[other] ? discs.get(discOf[one]).colour() : "rest",
                        colour -> new StringBuilder())
                    .append(
                        "<path d='M"
                            + places[one][0]
                            + " "
                            + places[one][1]
                            + " "
                            + places[other][0]
                            + " "
                            + places[other][1]
                            + "'/>");
              }
            });
    byColour.forEach(
        (colour, lines) ->
            marks.append(
                "<g class='edge "
                    + colour
                    + "' stroke-opacity='"
                    + Text.number(opacity, 2)
                    + "'>"
                    + lines
                    + "</g>"));
  }

  private void drawDiscs() {
    double[][] between = new double[discs.size()][discs.size()];
    graph
        .adjacency()
        .forEachEntry(
            (one, other, weight) ->
                between[discOf[one]][discOf[other]] += discOf[one] < discOf[other] ? weight : 0);
    double heaviest =
        Arrays.stream(between).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    for (int one = 0; one < discs.size(); one++) {
      for (int other = one + 1; other < discs.size(); other++) {
        if (between[one][other] != 0) {
          marks.append(
              "<path class='edge rest' stroke-opacity='.5' stroke-width='"
                  + Text.number(0.5 + 24 * (Math.abs(between[one][other]) / heaviest), 2)
                  + "' d='M"
                  + Math.round(discs.get(one).x)
                  + " "
                  + Math.round(discs.get(one).y)
                  + " "
                  + Math.round(discs.get(other).x)
                  + " "
                  + Math.round(discs.get(other).y)
                  + "'><title>weight "
                  + Text.number(between[one][other], 8)
                  + "</title></path>");
        }
      }
    }
    for (Disc disc : discs) {
      marks
          .append(
              "<circle class='dot "
                  + disc.colour()
                  + "' r='"
                  + Math.round(Math.max(3, disc.radius))
                  + "' cx='"
                  + Math.round(disc.x)
                  + "' cy='"
                  + Math.round(disc.y)
                  + "'><title>"
                  + disc.title()
                  + "</title></circle>")
          .append(
              "<text class='size' style='font-size:"
                  + Math.round(Math.min(48, disc.radius / 2))
                  + "px' x='"
                  + Math.round(disc.x)
                  + "' y='"
                  + Math.round(disc.y)
                  + "'>"
                  + disc.size
                  + "</text>");
    }
  }
}
