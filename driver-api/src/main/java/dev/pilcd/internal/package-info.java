/** Helpers shared by pilcd's own modules. Not API. */
package dev.pilcd.internal;
