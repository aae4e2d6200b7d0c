package io.bcm.formats.internal;

import io.bcm.api.internal.Require;
import io.bcm.problems.io.internal.detect.Detection;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.packing.Signature;
import io.bcm.problems.io.internal.packing.UnpackedStream;
import io.bcm.problems.io.internal.text.PackingException;
import io.bcm.problems.io.internal.text.Writers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Turns a workbook's sheet into tab-separated text, a line for each row, for the reader of tables.
 */
final class XlsxReader {
  /** Excel's own limit. */
  private static final int MOST_ROWS = 1 << 20;

  /**
   * What a cell's format has once its colours and its literal text are gone, if it shows a date or
   * a time.
   */
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i)yy|dd|mm|[dm][-/.][dmy]|h:");

  private static final Pattern LITERALS = Pattern.compile("\\[[^\\]\\[]*+]|\"[^\"]*+\"|\\\\.");

  private XlsxReader() {}

  static Object read(OpenFile file, Class<?> type) throws IOException {
    try (ReadableWorkbook workbook = open(file)) {
      List<Sheet> sheets = filledSheets(workbook);
      Require.that(!sheets.isEmpty(), "every sheet is empty");
      Sheet sheet =
          sheets.get(file.pick(sheets.stream().map(XlsxReader::nameOf).toList(), "sheets"));
      try (Stream<Row> rows = sheet.openStream()) {
        Text text = new Text(rows.iterator());
        Object problem =
            Detection.readSheet(file, file.capped(text, Signature.XLSX), nameOf(sheet), type);
        // XlsxWriter, and so pandas, saves 0 as the value of every formula.
        if (text.formulas > 0 && text.formulasAtZero == text.formulas) {
          file.warn(
              "every formula has the saved value 0, as if it had never been calculated; open the workbook and save it again");
        }
        return problem;
      }
    }
  }

  private static String nameOf(Sheet sheet) {
    return Objects.requireNonNullElse(sheet.getName(), "");
  }

  private static ReadableWorkbook open(OpenFile file) throws IOException {
    try {
      return new ReadableWorkbook(
          file.bytes(),
          new ReadingOptions(/* withCellFormat= */ true, /* cellInErrorIfParseError= */ false));
    } catch (IOException | RuntimeException failure) {
      throw new PackingException(
          "found an Office file that is damaged, or is no xlsx workbook", failure);
    }
  }

  private static List<Sheet> filledSheets(ReadableWorkbook workbook) throws IOException {
    List<Sheet> filled = new ArrayList<>();
    try {
      for (Sheet sheet : workbook.getSheets().toList()) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (rows.anyMatch(row -> row.stream().anyMatch(cell -> !textOf(cell).isEmpty()))) {
            filled.add(sheet);
          }
        }
      }
    } catch (IOException | RuntimeException failure) {
      throw UnpackedStream.faultOf(Signature.XLSX, failure);
    }
    return filled;
  }

  private static String textOf(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || value == null) {
      // A formula that was never calculated has no value.
      return cell != null && cell.getType() == CellType.FORMULA ? "#VALUE!" : "";
    } else if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    } else if (value instanceof BigDecimal number) {
      return isDate(cell) ? dateOf(number) : Writers.number(number.doubleValue());
    }
    String text = value.toString().replace('\n', ' ').replace('\r', ' ');
    boolean plain =
        text.indexOf('\t') < 0
            && text.indexOf('"') < 0
            && !text.startsWith("#")
            && !text.startsWith("%");
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** A date counts days from the end of 1899. */
  private static String dateOf(BigDecimal days) {
    return LocalDateTime.of(1899, 12, 30, 0, 0)
        .plusSeconds(Math.round(days.doubleValue() * Duration.ofDays(1).toSeconds()))
        .toString();
  }

  private static boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return format != null && DATE_FORMAT.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }

  private static final class Text extends InputStream {
    private final Iterator<Row> rows;
    private int line;
    private long formulas;
    private long formulasAtZero;

    /** It starts with a mark, which settles the encoding whatever ReadOptions.withEncoding says. */
    private InputStream pending = bytesOf("\ufeff");

    Text(Iterator<Row> rows) {
      this.rows = rows;
    }

    private static InputStream bytesOf(String text) {
      return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public int read() throws IOException {
      return refilled().read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      return refilled().read(target, offset, length);
    }

    private InputStream refilled() throws IOException {
      if (pending.available() == 0 && rows.hasNext()) {
        pending = bytesOf(lineOf(rows.next()));
      }
      return pending;
    }

    private String lineOf(Row row) {
      int blank = Math.max(0, Math.min(row.getRowNum(), MOST_ROWS) - line - 1);
      line += blank + 1;
      for (Cell cell : row) {
        if (cell != null && cell.getType() == CellType.FORMULA) {
          formulas++;
          formulasAtZero += textOf(cell).equals("0") ? 1 : 0;
        }
      }
      return row.stream()
          .map(XlsxReader::textOf)
          .collect(Collectors.joining("\t", "\n".repeat(blank), "\n"));
    }
  }
}
