/** The errors that hardware and I/O raise. */
package dev.pilcd.error;
