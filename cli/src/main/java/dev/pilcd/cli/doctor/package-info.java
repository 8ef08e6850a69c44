/** The doctor subcommand: which buses can work on a machine, and what cures the others. */
package dev.pilcd.cli.doctor;
