/** Turns pictures into dots: greys, scaling, turning and dithering. */
package dev.pilcd.kg057.image;
