/** Checks of a simulated glass, for the tests of an application. */
package dev.pilcd.testing;
