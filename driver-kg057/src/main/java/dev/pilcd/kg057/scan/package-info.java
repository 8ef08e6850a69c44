/** What the panel's life cycle and its scan-outs share. */
package dev.pilcd.kg057.scan;
