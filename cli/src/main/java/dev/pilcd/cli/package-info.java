/** The root of the pilcd command: start-up, parsing and errors. Each chip has a package below. */
package dev.pilcd.cli;
