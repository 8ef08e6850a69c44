/** The logging backend that puts the libraries' warnings on standard error. */
package dev.pilcd.cli.log;
