/** The Kyocera KG057, a 320x240 panel with no controller. Start at {@link Kg057Panel}. */
package dev.pilcd.kg057;
