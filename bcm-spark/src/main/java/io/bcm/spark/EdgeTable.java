package io.bcm.spark;

import io.bcm.api.internal.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * A dataset of edges with whole numbers as ids. Names are replaced by their hashes, and put back in
 * the results.
 */
final class EdgeTable {
  private static final List<DataType> WHOLE =
      List.of(DataTypes.LongType, DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType);

  /** The columns src, dst and weight. */
  final Dataset<Row> edges;

  /** What was read in a way that the user might not expect. */
  final List<String> warnings;

  /** The columns id and name, if the ids are text. */
  private final @Nullable Dataset<Row> names;

  EdgeTable(Dataset<Row> input) {
    Map<String, DataType> types = new HashMap<>();
    Arrays.stream(input.schema().fields())
        .forEach(field -> types.put(field.name().toLowerCase(Locale.ROOT), field.dataType()));
    for (String name : List.of("src", "dst")) {
      Require.that(
          types.containsKey(name)
              && (WHOLE.contains(types.get(name)) || types.get(name) instanceof StringType),
          "expected a column '"
              + name
              + "' of whole numbers or text, found "
              + input.schema().simpleString());
    }
    Require.that(
        !types.containsKey("weight") || types.get("weight") instanceof NumericType,
        "expected the column 'weight' to hold numbers");
    List<String> others =
        Arrays.stream(input.columns()).filter(name -> !name.matches("(?i)src|dst")).toList();
    warnings =
        types.containsKey("weight") || others.isEmpty()
            ? List.of()
            : List.of(
                "there is no column 'weight', so every edge weighs 1; the columns "
                    + others
                    + " were left out");
    Column weight =
        (types.containsKey("weight") ? functions.col("weight") : functions.lit(1))
            .cast("double")
            .as("weight");
    if (WHOLE.contains(types.get("src")) && WHOLE.contains(types.get("dst"))) {
      edges =
          input.select(
              functions.col("src").cast("long").as("src"),
              functions.col("dst").cast("long").as("dst"),
              weight);
      names = null;
    } else {
      Dataset<Row> distinct =
          input
              .select(
                  functions
                      .explode(
                          functions.array(
                              functions.col("src").cast("string"),
                              functions.col("dst").cast("string")))
                      .as("name"))
              .na()
              .drop()
              .distinct();
      int salt = saltWithoutCollisions(distinct);
      edges = input.select(hash("src", salt).as("src"), hash("dst", salt).as("dst"), weight);
      names = distinct.select(hash("name", salt).as("id"), functions.col("name"));
    }
  }

  /** A null stays one, to be refused with its edge. */
  private static Column hash(String column, int salt) {
    return functions.when(
        functions.col(column).isNotNull(),
        functions.xxhash64(functions.lit(salt), functions.col(column).cast("string")));
  }

  /** A billion names collide under one salt in forty. */
  private static int saltWithoutCollisions(Dataset<Row> distinct) {
    for (int salt = 0; ; salt++) {
      Dataset<Row> collisions = distinct.groupBy(hash("name", salt)).count().filter("count > 1");
      if (Parts.job(distinct.sparkSession().sparkContext(), "naming", collisions::isEmpty)) {
        return salt;
      }
    }
  }

  /** Returns a result with the user's own ids in its first column. */
  Dataset<Row> named(Dataset<Row> result) {
    if (names == null) {
      return result;
    }
    Column[] columns =
        Arrays.stream(result.columns())
            .map(
                column ->
                    column.equals("id") ? functions.col("name").as("id") : functions.col(column))
            .toArray(Column[]::new);
    return result.join(names, "id").select(columns);
  }
}
