/** Scans the panel out of a frame buffer, through the Pi's parallel display output. */
package dev.pilcd.kg057.dpi;
