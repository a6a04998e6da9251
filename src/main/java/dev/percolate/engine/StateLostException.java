package dev.percolate.engine;

/** Work in progress is gone for good, but doing it again from the input will succeed. */
public final class StateLostException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StateLostException(String message) {
    super(message);
  }

  public StateLostException(String message, Throwable cause) {
    super(message, cause);
  }
}
