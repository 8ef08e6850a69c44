package dev.pilcd.kg057.image.file;

import dev.pilcd.kg057.image.GreyRows;
import dev.pilcd.kg057.image.Orientation;
import dev.pilcd.kg057.image.Transparency;

/** A decoded picture as it is over black, and what it takes to set it upright. */
record DecodedPicture(GreyRows picture, Transparency transparency, Orientation toUpright) {
  DecodedPicture(GreyRows opaque, Orientation toUpright) {
    this(opaque, Transparency.NONE, toUpright);
  }
}
