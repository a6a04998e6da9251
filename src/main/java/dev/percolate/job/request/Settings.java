package dev.percolate.job.request;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Options as they were set. Nothing is checked until a request is made of them. */
public final class Settings {
  private final Map<String, Supplier<Object>> values = new LinkedHashMap<>();

  public <T> void set(Option<T> option, T value) {
    values.put(option.name(), () -> option.checked(value));
  }

  public void unset(Option<?> option) {
    values.remove(option.name());
  }

  /** Sets the option of this name as its flag would. */
  public void parse(String name, String text) {
    values.put(name, () -> named(name).parse(text));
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
