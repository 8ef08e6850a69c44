/** The one owner of locks, faults, retries, closing and the JVM's exit. Not API. */
package dev.pilcd.internal.lifecycle;
