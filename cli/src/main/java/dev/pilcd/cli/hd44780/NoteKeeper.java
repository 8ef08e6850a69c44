package dev.pilcd.cli.hd44780;

import dev.pilcd.cli.common.Session;
import dev.pilcd.hd44780.CharacterLcd;

/**
 * Keeps a run's {@link GlassNote} true at every moment, since Ctrl-C can end the run at any.
 *
 * @param whileWriting the note that holds whatever the rows being written show
 */
record NoteKeeper(Session session, CharacterLcd lcd, GlassNote whileWriting) {
  void beforeWriting() {
    session.leaveNote(whileWriting.toText(lcd.module()));
  }

  void atRest() {
    session.leaveNote(GlassNote.of(lcd, whileWriting.backlight()).toText(lcd.module()));
  }
}
