/**
 * Files, on this machine or on any Hadoop file system. Start at {@link
 * dev.percolate.store.Storage}. Whatever must appear whole or not at all is written as a {@link
 * dev.percolate.store.Draft}, and {@link dev.percolate.store.StorageFault} words every failure.
 * Uses no other package.
 */
package dev.percolate.store;
