/**
 * The engine in one JVM: blocks are plain objects, and threads pass over them. Start at {@link
 * dev.percolate.engine.memory.MemoryEngine}; {@code MemoryWorkspace} runs a round. Uses {@code
 * engine}, {@code graph} and {@code read}.
 */
package dev.percolate.engine.memory;
