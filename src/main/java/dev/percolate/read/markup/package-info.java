/**
 * A reader for each format that nests: GML, GraphML, GEXF and node-link JSON. Each is streamed by
 * one task. Start at {@code GraphMl}. It uses {@code read}, {@code read.io} and {@code read.text}.
 */
package dev.percolate.read.markup;
