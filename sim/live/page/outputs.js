// What the design gives out besides the module's pins: LEDs, and the text from its UART.

/** Each output's LEDs, in the order of its bits. @type {Map<string, HTMLElement[]>} */
const leds = new Map();

/** @param {{outputs: {name: string, bits: string[]}[], uart_output: string | null}} board */
function showOutputs({ outputs, uart_output: uartOutput }) {
  byId("outputs").hidden = outputs.length === 0;
  fillFrom(byId("leds"), outputs, () => {
    leds.clear();
    return outputs.map(({ name, bits }) => {
      const row = bits.map((bit) => element("span", { class: "led", role: "img", title: bit }));
      leds.set(name, row);
      // The highest bit goes on the left, as on a board.
      return element("div", { class: "row" }, element("code", {}, name), ...[...row].reverse());
    });
  });
  byId("received").hidden = !uartOutput;
  setAttribute(byId("received"), "aria-label", `What the design sends on ${uartOutput}`);
}

/** @param {{outputs: Object<string, number[]>}} state how bright each bit is, from 0 to 1 */
function showBrightness({ outputs }) {
  for (const [name, levels] of Object.entries(outputs)) {
    leds.get(name)?.forEach((led, bit) => {
      const level = levels[bit];
      const words = level === 0 ? "off" : level === 1 ? "on" : `on for ${Math.round(100 * level)}% of the time`;
      // To the eye, an LED that is on for a quarter of the time is about half as bright.
      led.style.setProperty("--lit", Math.sqrt(level).toFixed(2));
      setAttribute(led, "aria-label", `${led.title}: ${words}`);
    });
  }
}

/** @param {string} text Latin-1 @returns {string} with each kind of line end as one, and control codes as \xNN */
function printable(text) {
  const escape = (/** @type {string} */ code) => `\\x${code.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(/\r\n|\n\r|\r/g, "\n").replace(/[^\t\n -~\xA0-\xFF]/g, escape);
}

/** @param {{text: string} | null} terminal */
function showReceived(terminal) {
  const log = byId("received");
  const isAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 4;
  setText(log, printable(terminal?.text ?? ""));
  if (isAtEnd) log.scrollTop = log.scrollHeight;
}
