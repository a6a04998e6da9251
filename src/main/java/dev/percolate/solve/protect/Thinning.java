package dev.percolate.solve.protect;

import dev.percolate.engine.Network;
import dev.percolate.graph.Hashes;
import dev.percolate.graph.components.Components;
import dev.percolate.solve.Context;
import dev.percolate.solve.Ranking.Entry;
import dev.percolate.solve.threshold.Spectrum;
import dev.percolate.solve.threshold.Spectrum.Extra;
import java.util.List;

/**
 * A network that loses nodes batch by batch, with its spectrum. Each solve starts from the last
 * one's vector. It releases all but the network and the spectrum that it started from.
 */
final class Thinning implements AutoCloseable {
  private final Context context;
  private final String name;
  private Network network;
  private Spectrum spectrum;
  private long removed;

  /** Stands for the set of removed nodes, so that a checkpoint never serves another network. */
  private long digest;

  private boolean converged = true;

  Thinning(Context context, Network network, Spectrum spectrum, String name) {
    this.context = context;
    this.network = network;
    this.spectrum = spectrum;
    this.name = name;
  }

  Network network() {
    return network;
  }

  Spectrum spectrum() {
    return spectrum;
  }

  /** Whether every solve so far did. */
  boolean converged() {
    return converged;
  }

  /** Removes one node or more, and returns λ of what is left. */
  double remove(Plan batch) {
    for (Entry node : batch.nodes()) {
      digest += node.name().chars().asLongStream().reduce(0, (hash, c) -> Hashes.mix(hash + c));
    }
    String solve =
        name + ", " + (removed + batch.size()) + " removed (" + Long.toHexString(digest) + ")";
    Components components = Components.of(batch.applyTo(network));
    Spectrum next =
        Spectrum.of(context, components, solve, List.of(Extra.VECTOR), spectrum.vector());
    close();
    network = components.network();
    spectrum = next;
    removed += batch.size();
    converged &= next.components().best().converged();
    return next.lambda();
  }

  @Override
  public void close() {
    if (removed > 0) {
      network.release();
      spectrum.release();
    }
  }
}
