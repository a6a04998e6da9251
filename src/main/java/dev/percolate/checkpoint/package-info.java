/**
 * What solves have found, kept on a file system so that a run can resume. Start at {@link
 * dev.percolate.checkpoint.Checkpoints}, which describes the format. {@link
 * dev.percolate.checkpoint.FormatOne} turns the first format into a {@link
 * dev.percolate.checkpoint.Save}.
 *
 * <p>It may use {@code graph}, {@code engine} and {@code store}. It knows no solver.
 */
package dev.percolate.checkpoint;
