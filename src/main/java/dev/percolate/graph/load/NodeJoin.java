package dev.percolate.graph.load;

import dev.percolate.engine.Network;
import dev.percolate.engine.Shards;
import dev.percolate.graph.EdgeBlock;
import dev.percolate.graph.NodeBlock;
import dev.percolate.graph.NodeInputs;
import java.util.List;

/** Brings what the user says of nodes to the blocks that own them, and to their ghosts. */
public final class NodeJoin {
  private NodeJoin() {}

  /**
   * The network with these inputs for each block's own nodes. It takes the place of the given one,
   * which must not be used or released afterwards.
   */
  public static Network attach(Network network, Shards<NodeInputs> inputs) {
    Shards<NodeBlock> nodes =
        network.nodes().zip(inputs, (index, block, own) -> block.with(own)).anchor();
    Shards<List<NodeInputs>> ghosts =
        network.toGhosts(nodes.map((index, block) -> block.inputs()), NodeInputs::select);
    Shards<EdgeBlock> edges =
        network
            .edges()
            .zip(
                ghosts,
                (index, block, received) ->
                    block.with(NodeInputs.concat(block.inLocalOrder(received))))
            .anchor();
    network.nodes().release();
    network.edges().release();
    return Network.of(network.engine(), nodes, edges, network.names()).with(network.membership());
  }
}
