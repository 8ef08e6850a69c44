/** What the displays' self-tests share. Not API. */
package dev.pilcd.selftest.checks;
