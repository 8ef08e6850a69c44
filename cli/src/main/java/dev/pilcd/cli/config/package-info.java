/** Wiring files on the command line: loading one into the options, and saving the options. */
package dev.pilcd.cli.config;
