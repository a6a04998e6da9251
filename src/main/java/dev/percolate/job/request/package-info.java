/**
 * What a run is asked to do: a {@link dev.percolate.job.request.Command}, a source of edges, and
 * options. Start at {@link dev.percolate.job.request.Options}, where every option is declared once
 * for the library, the command line and {@code summary.json}. Uses {@code read}, {@code store},
 * {@code graph}, the interfaces of {@code engine} and the limit of {@code solve.sizes}, and nothing
 * else of {@code job}.
 */
package dev.percolate.job.request;
