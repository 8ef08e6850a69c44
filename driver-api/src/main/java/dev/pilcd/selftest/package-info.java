/** What the self-test of a display has found. */
package dev.pilcd.selftest;
