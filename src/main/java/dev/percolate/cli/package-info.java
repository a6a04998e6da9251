/**
 * The command line: flags in, library calls, text and exit status out. Start at {@link
 * dev.percolate.cli.Main}. The flags of the commands on a network follow from {@code
 * job.request.Options}. Nothing uses this package.
 */
package dev.percolate.cli;
