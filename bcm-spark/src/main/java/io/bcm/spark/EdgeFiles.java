package io.bcm.spark;

import io.bcm.api.internal.Require;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Reads the input of spark-submit: Parquet, CSV with a header, or lines of two or three fields. */
final class EdgeFiles {
  private static final byte[] PARQUET = {'P', 'A', 'R', '1'};

  /** Spaces and tabs part fields only in a line that has no comma or semicolon. */
  private static final String SEPARATOR = "\\s*[,;]\\s*";

  private EdgeFiles() {}

  static Dataset<Row> read(SparkSession session, String input, Optional<String> given)
      throws IOException {
    String format = given.isPresent() ? given.get() : detect(session, input);
    return switch (format) {
      case "parquet" -> session.read().parquet(input);
      case "csv" -> typed(csv(session, input));
      case "text" -> typed(lines(session, input));
      default ->
          throw new IllegalArgumentException(
              "--format must be csv, text or parquet, not " + format);
    };
  }

  /** Spark would read every file by the first one's header, and drop any further fields. */
  private static Dataset<Row> csv(SparkSession session, String input) {
    Dataset<Row> table = csvReader(session).option("enforceSchema", false).csv(input);
    StructType wider = new StructType();
    for (int column = 0; column <= table.columns().length; column++) {
      wider = wider.add("field" + column, DataTypes.StringType);
    }
    List<Row> tooLong =
        csvReader(session)
            .schema(wider)
            .csv(input)
            .filter(functions.col("field" + table.columns().length).isNotNull())
            .withColumn("file", functions.input_file_name())
            .takeAsList(1);
    if (!tooLong.isEmpty()) {
      Row row = tooLong.get(0);
      throw new IllegalArgumentException(
          row.getAs("file")
              + ": found a row that begins "
              + IntStream.range(0, wider.size())
                  .mapToObj(row::getString)
                  .collect(Collectors.joining(",", "'", "'"))
              + ", expected the "
              + table.columns().length
              + " fields of the header");
    }
    return table;
  }

  private static DataFrameReader csvReader(SparkSession session) {
    return session
        .read()
        .option("header", true)
        .option("ignoreLeadingWhiteSpace", true)
        .option("ignoreTrailingWhiteSpace", true);
  }

  /** A file's first bytes count before its name. */
  private static String detect(SparkSession session, String input) throws IOException {
    String ofText = input.toLowerCase(Locale.ROOT).matches(".*\\.csv(\\.\\w+)?/?") ? "csv" : "text";
    Path path = new Path(input);
    FileSystem system = path.getFileSystem(session.sparkContext().hadoopConfiguration());
    FileStatus[] found = system.globStatus(path);
    Require.that(found != null && found.length > 0, input + " does not exist");
    for (FileStatus file : system.listStatus(Objects.requireNonNull(found)[0].getPath())) {
      if (file.isFile() && !file.getPath().getName().matches("[._].*")) {
        try (InputStream in = system.open(file.getPath())) {
          return Arrays.equals(in.readNBytes(PARQUET.length), PARQUET) ? "parquet" : ofText;
        }
      }
    }
    return input.matches("(?i).*\\.csv/?") ? "csv" : "parquet";
  }

  /**
   * The first line is a header if it names src and dst. A line with another number of fields than
   * it gives nulls.
   */
  private static Dataset<Row> lines(SparkSession session, String input) {
    Dataset<Row> lines =
        session
            .read()
            .text(input)
            .select(
                functions
                    .regexp_replace(functions.col("value"), "^[\\s\\uFEFF]+|\\s+$", "")
                    .as("line"))
            .filter(functions.col("line").rlike("^[^#%]"));
    List<Row> head = lines.takeAsList(1);
    Require.that(!head.isEmpty(), "the graph is empty: found no edge");
    String first = head.get(0).getString(0);
    String separator =
        first.matches(".*[,;].*") ? SEPARATOR : first.contains("\t") ? " *\\t\\s*" : "\\s+";
    List<String> fields = List.of(first.toLowerCase(Locale.ROOT).split(separator, -1));
    boolean header = fields.containsAll(List.of("src", "dst"));
    Require.that(
        header
            || ((fields.size() == 2 || fields.size() == 3)
                && fields.get(0).matches("-?\\d+")
                && fields.get(1).matches("-?\\d+")),
        "found '"
            + first
            + "', expected a header with the columns src and dst, or two whole numbers and perhaps a weight");
    List<String> names =
        header ? fields : List.of("src", "dst", "weight").subList(0, fields.size());
    Column cells = functions.split(functions.col("line"), separator);
    Column[] columns =
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    functions
                        .when(
                            functions.size(cells).equalTo(names.size()),
                            functions.get(cells, functions.lit(k)))
                        .as(names.get(k)))
            .toArray(Column[]::new);
    Dataset<Row> data = header ? lines.filter(functions.col("line").notEqual(first)) : lines;
    Column words = functions.split(functions.lower(functions.col("line")), separator);
    List<Row> headers =
        data.filter(
                functions.array_contains(words, "src").and(functions.array_contains(words, "dst")))
            .takeAsList(1);
    Require.that(
        headers.isEmpty(), "the files' headers differ: found '" + first + "' and " + headers);
    return data.select(columns);
  }

  /**
   * Ids are numbers if all are, and no two spell the same one. A weight that is no number becomes
   * null, which the solver counts and refuses.
   */
  private static Dataset<Row> typed(Dataset<Row> table) {
    List<String> names =
        Arrays.stream(table.columns()).map(name -> name.toLowerCase(Locale.ROOT)).toList();
    if (!names.containsAll(List.of("src", "dst"))) {
      return table;
    }
    Dataset<Row> typed =
        names.contains("weight")
            ? table.withColumn("weight", functions.col("weight").try_cast("double"))
            : table;
    if (!areNumbers(table)) {
      return typed;
    }
    return typed
        .withColumn("src", functions.col("src").try_cast("long"))
        .withColumn("dst", functions.col("dst").try_cast("long"));
  }

  private static boolean areNumbers(Dataset<Row> table) {
    Column id = functions.col("id");
    Column number = id.try_cast("long");
    Dataset<Row> ids =
        table
            .select(functions.explode(functions.array("src", "dst")).as("id"))
            .filter(id.isNotNull());
    // Most files spell every number plainly, which one pass shows without a shuffle.
    if (ids.filter(functions.not(number.cast("string").eqNullSafe(id))).isEmpty()) {
      return true;
    }
    return ids.filter(number.isNull()).isEmpty()
        && ids.distinct().groupBy(number).count().filter("count > 1").isEmpty();
  }
}
