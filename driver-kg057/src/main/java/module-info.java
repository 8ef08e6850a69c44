import org.jspecify.annotations.NullMarked;

/** The KG057 driver and its simulator. */
@NullMarked
@SuppressWarnings("module") // The name ends in digits because the part number does.
module dev.pilcd.kg057 {
  requires transitive dev.pilcd.api;
  requires org.slf4j;

  exports dev.pilcd.kg057;
  exports dev.pilcd.kg057.sim;
  exports dev.pilcd.kg057.dpi to
      dev.pilcd.cli;
}
