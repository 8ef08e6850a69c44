/** The demo: all three displays on the simulator. */
package dev.pilcd.cli.demo;
