package dev.percolate.read.text;

import dev.percolate.read.ReadOptions;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Oddity;
import dev.percolate.read.io.ReadNotes;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads and checks the weights that a run asked for.
 *
 * @param name the column or attribute as the user gave it, or null if the run has no weights
 */
public record Weights(@Nullable String name, double most) implements Serializable {
  /** What an edge carries in a run without weights. */
  public static final double NONE = 1;

  public Weights(ReadOptions options) {
    this(options.weight(), options.maxWeight());
  }

  public boolean wanted() {
    return name != null;
  }

  /**
   * How well an attribute fits the user's word: by its exact name, its name in another case, its
   * id, or 0 for not at all.
   */
  public int fit(String attribute, String id) {
    boolean alike = attribute.equalsIgnoreCase(name);
    return attribute.equals(name) ? 3 : alike ? 2 : id.equalsIgnoreCase(name) ? 1 : 0;
  }

  /** The weight in a field, which is not looked at in a run without weights. */
  public double of(Fields row, int i, ReadNotes notes) {
    if (name == null || row.isEmpty(i)) {
      return of("", row.line);
    }
    double weight = Numbers.decimal(row.text, row.from[i], row.to[i]);
    int comma = row.to[i] - 4;
    if (weight >= 1 && most > 1 && comma > row.from[i] && row.text[comma] == ',') {
      row.note(Oddity.THOUSANDS, i, notes);
    }
    return Double.isNaN(weight) ? of(row.string(i), row.line) : check(weight, row.line);
  }

  public double of(@Nullable String text, long line) {
    if (name == null) {
      return NONE;
    } else if (text == null || text.isBlank()) {
      throw missing(line);
    }
    double weight = Numbers.decimal(text.strip());
    if (Double.isNaN(weight)) {
      throw new Fault(
          line,
          "the weight " + Fault.quote(text) + " is not a number",
          "Write it as a plain decimal such as 0.5, or name another column");
    }
    return check(weight, line);
  }

  /** The weight among an edge's attributes. */
  public double among(Map<String, String> attributes, long line) {
    return name == null ? NONE : of(ColumnNames.valueOf(attributes, name), line);
  }

  public double check(double weight, long line) {
    if (weight >= 0 && weight <= most && weight < Double.POSITIVE_INFINITY) {
      return weight;
    } else if (weight > most) {
      throw new Fault(
          line,
          "the weight " + weight + " is above " + most + ", so it is not a probability",
          "Scale the weights, or use --edge-exposure for counts and durations");
    }
    String cause = weight < 0 ? " is negative" : " is not a finite number";
    throw new Fault(line, "the weight " + weight + cause, "Correct it or leave the edge out");
  }

  public Fault missing(long line) {
    return new Fault(
        line,
        "the weight " + Fault.quote(String.valueOf(name)) + " is missing",
        "Give every edge a weight, or name another column or attribute");
  }

  /** Refuses a weighted run on a file that has no weights. */
  public void refuse(String what, long line) {
    if (wanted()) {
      throw new Fault(
          line, what + " has no weights", "Leave out --edge-probability and --edge-exposure");
    }
  }

  public static boolean isDictionary(String cell) {
    return cell.equals("{}") || cell.startsWith("{'") || cell.startsWith("{\"");
  }

  /** The value of the wanted key in a Python dictionary, as NetworkX writes one. */
  public double inDictionary(String dictionary, long line) {
    boolean numbered = Numbers.whole(String.valueOf(name)) > 0;
    String key = numbered ? "weight" : name;
    int at = Math.max(dictionary.indexOf("'" + key + "':"), dictionary.indexOf("\"" + key + "\":"));
    if (at < 0) {
      throw missing(line);
    }
    int start = dictionary.indexOf(':', at + String.valueOf(key).length() + 2) + 1;
    int end = dictionary.indexOf(',', start);
    String value = dictionary.substring(start, end < 0 ? dictionary.length() - 1 : end).strip();
    if (value.startsWith("np.") && value.endsWith(")")) {
      value = value.substring(value.indexOf('(') + 1, value.length() - 1);
    }
    return of(value, line);
  }
}
