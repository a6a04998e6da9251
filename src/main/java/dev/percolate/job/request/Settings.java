package dev.percolate.job.request;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Options as they were set. Nothing is checked until a request is made of them. */
public final class Settings {
  private final Map<String, Supplier<Object>> values = new LinkedHashMap<>();

  /** Sets an option, or with null takes it back. */
  public <T> void set(Option<T> option, @Nullable T value) {
    put(option.name(), value == null ? null : () -> option.checked(value));
  }

  /** Sets the option of this name as its flag would. */
  public void parse(String name, @Nullable String text) {
    put(name, text == null ? null : () -> named(name).parse(text));
  }

  private void put(String name, @Nullable Supplier<Object> value) {
    if (value == null) {
      values.remove(name);
    } else {
      values.put(name, value);
    }
  }

  /** Checks the command's options, each alone and then together. */
  public Request request(Command command, NetworkSource source) {
    Map<Option<?>, Object> given = new HashMap<>();
    values.forEach(
        (name, value) -> {
          if (named(name).belongsTo(command)) {
            given.put(named(name), value.get());
          }
        });
    return Request.of(command, source, given);
  }

  private static Option<?> named(String name) {
    for (Option<?> option : Options.all()) {
      if (option.name().equals(name)) {
        return option;
      }
    }
    throw Option.wrong("Unknown option " + name + ". Use the name of a flag, without its dashes.");
  }
}
