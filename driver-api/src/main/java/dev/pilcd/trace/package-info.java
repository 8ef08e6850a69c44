/** Pin activity saved as VCD files. */
package dev.pilcd.trace;
