package io.bcm.formats.internal;

import io.bcm.api.internal.Require;
import io.bcm.problems.Qubo;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Writers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Reads dimod's JSON. Each quadratic bias counts once, and the energy is minimized. */
final class DimodReader {
  private final List<String> labels = new ArrayList<>();
  private final Map<String, double[]> arrays = new HashMap<>();
  private final Map<String, Double> numbers = new HashMap<>();
  private String vartype = "";

  private DimodReader() {}

  static Qubo read(OpenFile file) throws IOException {
    DimodReader reader = new DimodReader();
    JsonDocument.read(file, reader::readMember);
    return reader.build(file);
  }

  private void readMember(JsonDocument json, String name) throws IOException {
    switch (name) {
      case "variable_labels" -> json.readArray(() -> labels.add(json.text()));
      case "variable_type" -> vartype = json.text();
      case "offset", "num_variables", "num_interactions" -> numbers.put(name, json.number());
      case "linear_biases", "quadratic_biases", "quadratic_head", "quadratic_tail" -> {
        DoubleStream.Builder values = DoubleStream.builder();
        json.readArray(() -> values.add(json.number()));
        arrays.put(name, values.build().toArray());
      }
      default -> json.skip();
    }
  }

  private Qubo build(OpenFile file) {
    double[] linear = array("linear_biases", labels.size(), "num_variables");
    int products = arrays.getOrDefault("quadratic_biases", new double[0]).length;
    double[] biases = array("quadratic_biases", products, "num_interactions");
    double[] heads = array("quadratic_head", products, "num_interactions");
    double[] tails = array("quadratic_tail", products, "num_interactions");
    Names.checked(labels, linear.length);
    Qubo.Builder qubo = Qubo.builder(domain(file)).addOffset(numbers.getOrDefault("offset", 0.0));
    for (int variable = 0; variable < linear.length; variable++) {
      qubo.addLinear(labels.get(variable), linear[variable]);
    }
    for (int product = 0; product < products; product++) {
      qubo.addQuadratic(label(heads[product]), label(tails[product]), biases[product]);
    }
    return qubo.build();
  }

  private double[] array(String name, int length, String count) {
    double[] values = arrays.get(name);
    if (values == null) {
      throw new IllegalArgumentException(
          "found no '" + name + "', expected a model as dimod's to_serializable writes it");
    }
    Require.that(
        values.length == length && numbers.getOrDefault(count, (double) length) == length,
        "'"
            + name
            + "' has "
            + values.length
            + " entries, which does not fit the other arrays and '"
            + count
            + "'");
    return values;
  }

  private Qubo.Domain domain(OpenFile file) {
    Optional<Qubo.Domain> given = file.options().domain();
    Require.that(
        given
            .map(domain -> domain.name().equals(vartype))
            .orElse(vartype.equals("BINARY") || vartype.equals("SPIN")),
        "found the 'variable_type' "
            + Lines.quote(vartype)
            + ", expected "
            + given
                .map(domain -> domain + " as ReadOptions.withDomain says")
                .orElse("BINARY or SPIN"));
    return Qubo.Domain.valueOf(vartype);
  }

  private String label(double index) {
    if (index < 0 || index >= labels.size() || index != Math.rint(index)) {
      throw new IllegalArgumentException(
          "found the index "
              + Writers.number(index)
              + " in a product, expected one from 0 to "
              + (labels.size() - 1));
    }
    return labels.get((int) index);
  }
}
