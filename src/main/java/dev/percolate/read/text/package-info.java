/**
 * Lines, fields and tables: how delimited text is cut, and which rows and columns hold the network.
 * Start at {@code TableLayouts} for the decisions and {@code Fields} for the cutting. It uses
 * {@code read} and {@code read.io}.
 */
package dev.percolate.read.text;
