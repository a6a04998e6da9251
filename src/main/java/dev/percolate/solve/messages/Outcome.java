package dev.percolate.solve.messages;

/** How an iteration for the messages or the mean sizes ended. */
enum Outcome {
  SOLVED,
  /** The mean sizes have no positive solution, so the messages are not at the stable point. */
  UNSTABLE,
  OUT_OF_ROUNDS
}
