package dev.pilcd.sim.view;

import dev.pilcd.sim.LiveView;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One story, as a browser is slow to start. */
class PageTest {
  private static final String MARKUP = "<script>document.title=1</script><b>bold</b>";

  private final Sign sign = Sign.onNewBoard();

  @Test
  void followsAProgramToItsEndAndIntoItsNextRun(@TempDir Path folder) throws Exception {
    try (var browser = Chromium.start(folder)) {
      int port;
      try (var view = LiveView.start(sign)) {
        port = view.uri().getPort();
        browser.open(view.uri());
        browser.await("$('img')?.alt === 'first' && $('#state').textContent === 'Live'");
        showsANewPicture(browser);
        keepsMarkupAsText(browser);
        showsAShortBeepAndSoundsItOnlyIfAsked(browser);
        browser.resize(500, 700);
        browser.await("innerWidth <= 500 && $('img').getBoundingClientRect().right < innerWidth");
        sign.text = "last";
      }
      browser.await("$('#notice').textContent.includes('final') && $('img').alt === 'last'");
      try (var view = LiveView.start(port, Sign.onNewBoard())) {
        browser.await("location.href === '" + view.uri() + "' && $('img').alt === 'first'");
        browser.await("$('#notice').textContent === '' && $('.violations').hidden");
      }
    }
  }

  private void showsANewPicture(Chromium browser) throws Exception {
    browser.run(
        """
        window.colour = () => {
          const pen = new OffscreenCanvas(1, 1).getContext('2d');
          pen.drawImage($('img'), 0, 0);
          return pen.getImageData(0, 0, 1, 1).data.join();
        };
        """);
    browser.await("colour() === '17,34,51,255'");
    sign.colour = 0xFF0001;
    browser.await("colour() === '255,0,1,255'");
  }

  private void keepsMarkupAsText(Chromium browser) throws Exception {
    sign.text = MARKUP;
    sign.violate(MARKUP);
    browser.await("$('img').alt === '" + MARKUP + "'");
    browser.await("$('li')?.textContent.endsWith('" + MARKUP + "')");
    browser.await("!$('main script, main b') && document.title === 'pilcd live view'");
  }

  private void showsAShortBeepAndSoundsItOnlyIfAsked(Chromium browser) throws Exception {
    browser.run(
        """
        window.tones = [];
        const start = OscillatorNode.prototype.start;
        OscillatorNode.prototype.start = function () {
          tones.push(this.frequency.value);
          start.call(this);
        };
        new MutationObserver(() => (window.lit ||= Boolean($('.beeping'))))
            .observe($('section'), { attributes: true });
        """);
    sign.blip();
    browser.await("window.lit && $('.beeps dd').textContent === '1' && tones.length === 0");
    browser.click("#sound");
    sign.blip();
    browser.await("$('.beeps dd').textContent === '2' && tones.join() === '4000'");
  }
}
