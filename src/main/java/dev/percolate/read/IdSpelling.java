package dev.percolate.read;

/** How a network writes ids that are whole numbers, so that a list of its nodes can be matched. */
public enum IdSpelling {
  /** As 7, which a list may write as 7.0 or 7e+00. */
  WHOLE,
  /** As 7.0 throughout, which a list may write as 7. */
  DECIMAL,
  /** The ids are names that only look like numbers, as 1.0 and 1.10 do. */
  TEXT
}
