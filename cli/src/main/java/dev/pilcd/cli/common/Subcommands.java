package dev.pilcd.cli.common;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Lists a command's subcommands. Were they given to picocli, it would build all at every start. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Subcommands {
  /** Returns their classes, in the order of the help. */
  Class<?>[] value();
}
