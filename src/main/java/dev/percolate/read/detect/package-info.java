/**
 * Opens what a user names: finds the format, hands out splits, and judges what they found. Lists of
 * nodes are opened here too. Start at {@code Inputs}. It uses the rest of {@code read}, and {@code
 * store}.
 */
package dev.percolate.read.detect;
