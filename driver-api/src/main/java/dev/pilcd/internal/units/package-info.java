/** Converting and formatting times. Not API. */
package dev.pilcd.internal.units;
