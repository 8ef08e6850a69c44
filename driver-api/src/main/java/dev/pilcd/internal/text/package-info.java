/** Reading text as people save it, and quoting it safely. Not API. */
package dev.pilcd.internal.text;
