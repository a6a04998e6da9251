/**
 * The output folder: claiming it, staging a result, proving it whole and publishing it. Start at
 * {@link dev.percolate.write.folder.ResultFolder}. Uses {@code write.table} and {@code store}.
 */
package dev.percolate.write.folder;
