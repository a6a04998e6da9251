/**
 * A reader for each format that is read line by line, and the shapes that tell them apart. Start at
 * {@code EdgeList}; {@code Dimacs} is a short example. It uses {@code read}, {@code read.io} and
 * {@code read.text}.
 */
package dev.percolate.read.formats;
