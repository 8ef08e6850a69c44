package dev.pilcd.kg057.image.file;

import dev.pilcd.kg057.image.GreyRows;
import dev.pilcd.kg057.image.Orientation;

/** A decoded picture, and what it takes to set it upright. */
record DecodedPicture(GreyRows picture, Orientation toUpright) {}
