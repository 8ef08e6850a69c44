/** The server and the page behind {@link dev.pilcd.sim.LiveView}. Not exported. */
package dev.pilcd.sim.view;
