/** Wiring files, and opening a bus by its name. Not API. */
package dev.pilcd.internal.config;
