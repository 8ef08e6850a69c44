/** The subcommands for the KG057 panel, one in each file. */
package dev.pilcd.cli.kg057;
