/** What the machine's files and libraries say about it. Not API. */
package dev.pilcd.internal.host;
