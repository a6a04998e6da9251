package dev.percolate.job.request;

import dev.percolate.PercolateException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One option: its name, default and check, and how it appears as a flag. {@link Options} declares
 * them all, and nothing changes them afterwards.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  /** What sets an option apart, beyond its value. */
  public enum Trait {
    /** Stands in summary.json also at its default. Others do only when they differ from it. */
    ALWAYS_RECORDED,
    /** Never stands in summary.json. */
    UNRECORDED,
    /** Has no flag that follows from this declaration. */
    NO_FLAG,
    /** Its commands cannot do without it. */
    REQUIRED,
    /** Its value is a path, which may call for Hadoop's file systems. */
    PATH,
    /** Says how to read files, so that no other source takes it. */
    FOR_FILES,
    /** Asks for a table too long to print. */
    LONG_TABLE
  }

  private final String name;
  private final String label;
  private final String help;
  private final Function<String, T> parser;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private List<Command> commands = List.of(Command.values());
  private @Nullable T fallback;
  private Predicate<T> allowed = value -> true;
  private String range = "";

  /**
   * An option of every command, without a default.
   *
   * @param name that of the flag, without dashes
   * @param label what stands for the value in the help; empty for a flag that takes none
   * @param parser makes a value of what is typed, or throws an IllegalArgumentException
   */
  Option(String name, String label, Function<String, T> parser, String help) {
    this.name = name;
    this.label = label;
    this.parser = parser;
    this.help = help;
  }

  Option<T> byDefault(T value) {
    fallback = value;
    return this;
  }

  /** Refuses other values; {@code wanted} completes "--name takes". */
  Option<T> allow(Predicate<T> test, String wanted) {
    allowed = test;
    range = wanted;
    return this;
  }

  /** Other commands have no such flag, and ignore the option. */
  Option<T> only(Command... takers) {
    commands = List.of(takers);
    return this;
  }

  Option<T> with(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  public String name() {
    return name;
  }

  public String flag() {
    return "--".concat(name);
  }

  public String label() {
    return label;
  }

  /** The help, with the default where it says {}. */
  public String help() {
    String shown =
        fallback instanceof Duration time ? time.toMinutes() + "m" : String.valueOf(fallback);
    return help.replace("{}", shown);
  }

  public @Nullable T fallback() {
    return fallback;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean belongsTo(Command command) {
    return commands.contains(command);
  }

  /** The value that a text stands for, checked. */
  public T parse(String text) {
    try {
      return checked(parser.apply(text));
    } catch (IllegalArgumentException unreadable) {
      throw refusal(text);
    }
  }

  T checked(T value) {
    if (!allowed.test(value)) {
      throw refusal(value);
    }
    return value;
  }

  private PercolateException refusal(Object value) {
    String wanted = !range.isEmpty() ? range : label.isEmpty() ? "true or false" : label;
    return wrong(flag() + " takes " + wanted + ", not '" + value + "'.");
  }

  /** The failure for a wrong call. */
  public static PercolateException wrong(String message) {
    return new PercolateException(PercolateException.Kind.USAGE, message);
  }
}
