import org.jspecify.annotations.NullMarked;

/** The HD44780 driver and its simulator. */
@NullMarked
@SuppressWarnings("module") // The name ends in digits because the part number does.
module dev.pilcd.hd44780 {
  requires transitive dev.pilcd.api;
  requires org.slf4j;

  exports dev.pilcd.hd44780;
  exports dev.pilcd.hd44780.sim;
}
