/**
 * What a command has simulated, and with how many runs: the check of {@code analyze}, and the
 * measurements of {@code simulate} and {@code spread}. Start at {@link
 * dev.percolate.job.measure.SelfCheck}. It uses {@code simulate}, the request, and the solvers'
 * results.
 */
package dev.percolate.job.measure;
