package dev.percolate.solve.protect;

import dev.percolate.engine.Network;
import dev.percolate.graph.components.Components;
import dev.percolate.solve.Context;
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

  /**
   * Removes one node or more, and returns λ of what is left.
   *
   * @param withVectors whether the spectrum needs its eigenvectors
   */
  double remove(Plan batch, boolean withVectors) {
    String solve = name + ", " + (removed + batch.size()) + " removed";
    Components components = Components.of(batch.applyTo(network));
    List<Extra> extras = withVectors ? List.of(Extra.VECTOR) : List.of();
    Spectrum next = Spectrum.of(context, components, solve, extras, spectrum.vector());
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
