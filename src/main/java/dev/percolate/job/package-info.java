/**
 * One run from start to end. Start at {@link dev.percolate.job.Job}: {@code Prepared} loads the
 * network, {@code Findings} calls the solvers and simulations, and the tables and the summary lay
 * out what they found. It may use every package but {@code cli}.
 */
package dev.percolate.job;
