/** What pigpio's daemon and its library have in common. Not API. */
package dev.pilcd.internal.pigpio;
