/**
 * The HTML report, drawn from the small files of one or more result folders. Start at {@link
 * dev.percolate.write.report.Report}, which lays out the page. It reads stored results only, so it
 * uses nothing but {@code write} and {@code store}.
 */
package dev.percolate.write.report;
