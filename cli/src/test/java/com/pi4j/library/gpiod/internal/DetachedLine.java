package com.pi4j.library.gpiod.internal;

/** A line with no native line behind it. Only this package can reach the constructor. */
public class DetachedLine extends GpioLine {
  protected DetachedLine(int offset) {
    super(offset, 0);
  }
}
