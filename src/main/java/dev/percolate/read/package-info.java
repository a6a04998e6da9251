/**
 * What the rest of the program knows of reading: an {@link dev.percolate.read.Input} is cut into
 * splits, which send edges to an {@link dev.percolate.read.EdgeSink}. Start at {@code Input};
 * {@code detect.Inputs} opens one. This package uses no other, and each below it uses only those
 * before it: io, text, then formats, markup and columnar, then detect.
 */
package dev.percolate.read;
