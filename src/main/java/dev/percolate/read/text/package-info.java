/**
 * Lines, fields and tables: how delimited text is cut, and which rows and columns hold the network.
 * Start at {@code TableLayouts} for the decisions and {@code Fields} for the cutting. It uses
 * {@code read}, {@code read.io} and {@code sets}.
 */
package dev.percolate.read.text;
