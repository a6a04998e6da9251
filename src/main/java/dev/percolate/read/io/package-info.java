/**
 * Files as bytes: listing, archives, compression and encodings, and the {@code Format} that every
 * reader implements, with the notes and faults that it reports. Start at {@code Content} and {@code
 * Format}. It uses {@code read} and {@code store}.
 */
package dev.percolate.read.io;
