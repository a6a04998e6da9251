package dev.percolate.engine.spark;

/** A value on its way through a shuffle, with its place among those that meet at one block. */
record Parcel<P>(long order, P value) {}
