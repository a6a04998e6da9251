package dev.percolate.read.markup;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.percolate.read.io.Content;
import dev.percolate.read.io.Fault;
import dev.percolate.read.io.Limits;
import dev.percolate.read.io.UnreadFormats;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks the keys of a JSON object and the elements of the lists in it. */
final class JsonCursor implements Closeable {

  private static final String CURE = "Correct it, or copy the file again if it was cut short";

  private final JsonParser parser;

  JsonCursor(Content content) throws IOException {

    StreamReadConstraints limits =
        StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build();
    // Python writes NaN and Infinity.
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(limits)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    parser = factory.createParser(content.reader());
    if (next() != JsonToken.START_OBJECT) {
      throw UnreadFormats.network("JSON other than node-link data");
    }
  }

  private @Nullable JsonToken next() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      parser.finishToken();
      return token;
    } catch (JsonProcessingException e) {
      throw new Fault(
          parser.currentLocation().getLineNr(),
          "the JSON is not well-formed or passes a limit ("
              + Fault.shorten(e.getOriginalMessage(), 100)
              + ")",
          CURE);
    }
  }

  long line() {
    return parser.currentTokenLocation().getLineNr();
  }

  /** Moves to the value of the object's next key and returns that key, or null at its end. */
  @Nullable String key() throws IOException {
    if (next() == JsonToken.FIELD_NAME) {
      next();
      return parser.currentName();
    } else if (parser.getParsingContext().inRoot() && next() != null) {
      throw UnreadFormats.network("JSON with several objects");
    }
    return null;
  }

  /** Moves to the next element of the list that a key of the top object has, if there is one. */
  boolean element() throws IOException {
    JsonStreamContext context = parser.getParsingContext();
    if (context.getNestingDepth() == 2 && context.inObject()) {
      throw UnreadFormats.network("JSON whose nodes or links are not lists");
    }
    return context.getNestingDepth() == 2 && next() != JsonToken.END_ARRAY;
  }

  /** Leaves the current value, and returns false. */
  boolean skip() throws IOException {
    int depth = parser.getParsingContext().getNestingDepth();
    boolean open = parser.isExpectedStartArrayToken() || parser.isExpectedStartObjectToken();
    while (open && parser.getParsingContext().getNestingDepth() >= depth) {
      next();
    }
    return false;
  }

  /**
   * Leaves the current element and returns what it holds. A list is the two ends, and a plain value
   * an id.
   */
  Map<String, String> fields() throws IOException {
    Map<String, String> fields = new HashMap<>();
    if (parser.isExpectedStartObjectToken()) {
      for (String key = key(); key != null; key = key()) {
        put(fields, key);
      }
    } else if (parser.isExpectedStartArrayToken()) {
      for (int i = 0; next() != JsonToken.END_ARRAY; i++) {
        put(fields, i == 0 ? "source" : i == 1 ? "target" : "weight");
      }
    } else {
      put(fields, "id");
    }
    return fields;
  }

  private void put(Map<String, String> fields, String key) throws IOException {
    String text = text();
    if (text != null) {
      fields.put(key, text);
    }
  }

  /**
   * Leaves the current value and returns its text: a tuple's for a list, and the id of an object.
   */
  @Nullable String text() throws IOException {
    if (parser.isExpectedStartObjectToken()) {
      Map<String, String> inner = fields();
      return inner.getOrDefault("id", inner.get("name"));
    } else if (!parser.isExpectedStartArrayToken()) {
      return parser.hasToken(JsonToken.VALUE_NULL) ? null : parser.getText();
    }
    StringBuilder tuple = new StringBuilder();
    while (next() != JsonToken.END_ARRAY) {
      String part = text();
      if (tuple.length() <= Limits.NAME_BYTES) {
        tuple.append(tuple.isEmpty() ? "" : ", ").append(part);
      }
    }
    return "(" + tuple + ")";
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
