/**
 * Reads image files. Each format's structure is checked here first, which is quick, and only then
 * does ImageIO decode the pixels.
 */
package dev.pilcd.kg057.image.file;
