/** Pins and waves through the pigpio daemon, on this Pi or over the network. */
package dev.pilcd.bus.pigpiod;
