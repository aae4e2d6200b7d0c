package io.bcm.problems;

import io.bcm.api.SdpProblem;
import io.bcm.api.Solver;
import io.bcm.api.internal.Require;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Tables;
import io.bcm.problems.internal.pipeline.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Find the labels of least energy, where the energy adds up tables over one or two variables. An
 * infinite entry forbids its labels. For a Markov random field, an energy is minus the logarithm of
 * a potential. Immutable.
 *
 * @since 1.2.0
 */
public final class GraphicalModel extends LabelProblem {
  private final Tables tables;
  private final double forbiddenEnergy;
  private final Qubo program;

  private GraphicalModel(List<String> names, Tables tables, double forbiddenEnergy) {
    super(names);
    this.tables = tables;
    this.forbiddenEnergy = forbiddenEnergy;
    program =
        Qubo.of(
            tables,
            Names.of(
                tables.ofLabels.length,
                label -> {
                  int place = Arrays.binarySearch(tables.firstLabel, label);
                  int variable = place < 0 ? ~place - 1 : place;
                  return names.get(variable) + "=" + (label - tables.firstLabel[variable]);
                }));
  }

  /** Starts a model. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns how many labels the variable at a place of {@link #names} has. */
  public int labelCount(int variable) {
    return tables.labelsOf(Objects.checkIndex(variable, names().size()));
  }

  /**
   * Returns the same problem with a 0/1 variable for each label, which an exact solver takes. It
   * lacks the limit of {@link Builder#forbidFrom}.
   */
  public Qubo program() {
    return program;
  }

  @Override
  public SdpProblem relaxation() {
    return program.relaxation();
  }

  /** Returns the energy, which is infinite if the labels are forbidden. */
  @Override
  public double objective(int[] labels) {
    requireInRange(labels);
    double energy = tables.energyOf(labels);
    return energy < forbiddenEnergy ? energy : Double.POSITIVE_INFINITY;
  }

  private void requireInRange(int[] labels) {
    requireOneLabelEach(labels);
    for (int variable = 0; variable < labels.length; variable++) {
      if (labels[variable] < 0 || labels[variable] >= labelCount(variable)) {
        throw new IllegalArgumentException(
            "the variable "
                + names().get(variable)
                + " has the labels 0 to "
                + (labelCount(variable) - 1)
                + ", not "
                + labels[variable]);
      }
    }
  }

  /** Returns labels as an assignment of the {@link #program}. */
  public boolean[] assignmentOf(int[] labels) {
    requireInRange(labels);
    boolean[] values = new boolean[tables.ofLabels.length];
    for (int variable = 0; variable < labels.length; variable++) {
      values[tables.firstLabel[variable] + labels[variable]] = true;
    }
    return values;
  }

  /**
   * Returns a solution of the {@link #program} as one of this model.
   *
   * @throws NoAssignmentException if its energy is forbidden
   */
  public LabelSolution solutionOf(BinarySolution solution) {
    Require.that(
        program.isFeasible(solution.values()), "the solution is not one of this model's program");
    if (solution.objective() >= forbiddenEnergy) {
      throw new NoAssignmentException(solution, forbiddenEnergy);
    }
    boolean[] values = solution.values();
    int[] labels = IntStream.range(0, values.length).filter(label -> values[label]).toArray();
    Arrays.setAll(labels, variable -> labels[variable] - tables.firstLabel[variable]);
    return new LabelSolution(
        names(),
        new Outcome<>(
            List.of(labels),
            solution.objective(),
            solution.objectiveBound(),
            solution.isProvenOptimal(),
            solution.optimalFailureProbability(),
            solution.relaxation(),
            Optional.empty(),
            solution.boundNote()),
        solution.runnersUp().stream()
            .filter(other -> other.objective() < forbiddenEnergy)
            .map(this::solutionOf)
            .toList());
  }

  @Override
  LabelSolution solveFrom(Solver solver, SearchOptions search, int @Nullable [] start) {
    return solutionOf(
        program.solve(solver, start == null ? search : search.withStart(assignmentOf(start))));
  }

  /** Collects variables and tables. Tables over the same variables add up. */
  public static final class Builder {
    private final Names.Table names = new Names.Table();
    private final List<double[]> ofVariables = new ArrayList<>();
    private final Map<Long, double[]> ofPairs = new TreeMap<>();
    private double offset;
    private double forbiddenEnergy = Double.POSITIVE_INFINITY;
    private double labels;
    private double entries;

    private Builder() {}

    /** Adds a new variable with at least one label. */
    public Builder addVariable(String name, int labelCount) {
      Require.that(labelCount >= 1, "the variable " + name + " has no label");
      Require.that(names.find(name) < 0, "the name '" + name + "' is used twice");
      reserve(labelCount, 0);
      names.indexOf(name);
      ofVariables.add(new double[labelCount]);
      return this;
    }

    private void reserve(int moreLabels, double moreEntries) {
      InputLimits.requireRoomForTables(labels + moreLabels, entries + moreEntries);
      labels += moreLabels;
      entries += moreEntries;
    }

    /** Adds a finite constant. */
    public Builder addOffset(double constant) {
      Require.that(Double.isFinite(offset + constant), "the offset is " + (offset + constant));
      offset += constant;
      return this;
    }

    /** Adds an energy for each label of a variable. */
    public Builder addTable(String variable, double... energies) {
      double[] sums = ofVariables.get(indexOf(variable));
      requireEnergies(variable, energies, sums.length);
      Arrays.setAll(sums, label -> sums[label] + energies[label]);
      return this;
    }

    /** Adds an energy for each pair of labels, with a row for each label of the first variable. */
    public Builder addTable(String first, String second, double[][] energies) {
      int one = indexOf(first);
      int other = indexOf(second);
      int height = ofVariables.get(one).length;
      int width = ofVariables.get(other).length;
      Require.that(
          energies.length == height,
          "a table of " + first + " has " + energies.length + " rows for " + height + " labels");
      Arrays.stream(energies).forEach(row -> requireEnergies(second, row, width));
      if (one == other) {
        return addTable(
            first,
            IntStream.range(0, height).mapToDouble(label -> energies[label][label]).toArray());
      }
      double[] sums =
          ofPairs.computeIfAbsent(
              ((long) Math.min(one, other) << Integer.SIZE) | Math.max(one, other),
              pair -> {
                reserve(0, (double) height * width);
                return new double[height * width];
              });
      Arrays.setAll(
          sums,
          cell ->
              sums[cell]
                  + (one < other
                      ? energies[cell / width][cell % width]
                      : energies[cell % height][cell / height]));
      return this;
    }

    /**
     * Forbids labels whose whole energy is at least this, as the upper bound of a WCSP file does.
     */
    public Builder forbidFrom(double energy) {
      Require.that(!Double.isNaN(energy), "the forbidden energy is NaN");
      forbiddenEnergy = energy;
      return this;
    }

    private int indexOf(String name) {
      int index = names.find(name);
      Require.that(index >= 0, "the variable " + name + " has not been added");
      return index;
    }

    private static void requireEnergies(String variable, double[] energies, int count) {
      Require.that(
          energies.length == count,
          "a table of "
              + variable
              + " has "
              + energies.length
              + " energies for "
              + count
              + " labels");
      for (double energy : energies) {
        if (!(energy > Double.NEGATIVE_INFINITY)) {
          throw new IllegalArgumentException("an energy of " + variable + " is " + energy);
        }
      }
    }

    /** Returns the model, which must have a variable. */
    public GraphicalModel build() {
      Require.that(names.size() > 0, "a graphical model needs a variable");
      int[] firstLabel = new int[names.size() + 1];
      for (int variable = 0; variable < names.size(); variable++) {
        firstLabel[variable + 1] = firstLabel[variable] + ofVariables.get(variable).length;
      }
      List<Tables.Pair> pairs =
          ofPairs.entrySet().stream()
              .map(
                  pair ->
                      new Tables.Pair(
                          (int) (pair.getKey() >> Integer.SIZE),
                          pair.getKey().intValue(),
                          pair.getValue().clone()))
              .toList();
      return new GraphicalModel(
          names.toList(),
          new Tables(
              firstLabel,
              ofVariables.stream().flatMapToDouble(Arrays::stream).toArray(),
              pairs,
              offset),
          forbiddenEnergy);
    }
  }
}
