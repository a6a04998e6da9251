package dev.percolate.read.io;

import java.util.List;

/** Vocabularies, written as one string. */
public final class Words {
  private Words() {}

  /** The words between the spaces. */
  public static List<String> of(String text) {
    return List.of(text.split(" "));
  }
}
