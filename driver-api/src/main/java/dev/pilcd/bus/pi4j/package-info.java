/** GPIO through Pi4J and the kernel's GPIO device: no root and no daemon, the Pi 5 included. */
package dev.pilcd.bus.pi4j;
