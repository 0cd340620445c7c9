// What browser.c asks of a page. This is one expression, so it leaves no name in the page.
({
  /** @param {string} selector @returns {Element[]} */
  visible(selector) {
    return Array.from(document.querySelectorAll(selector)).filter((element) =>
      element.checkVisibility({ visibilityProperty: true }));
  },

  /** @param {string} selector @returns {string} */
  textOf(selector) {
    const [element] = this.visible(selector);
    if (!element) throw new Error(`no ${selector} is visible`);
    return element.innerText ?? element.textContent;
  },

  /** @param {string} selector @param {string} text @returns {true} */
  assertText(selector, text) {
    if (!this.textOf(selector).includes(text)) throw new Error(`it shows: ${this.textOf(selector)}`);
    return true;
  },

  /** @param {Element} element @returns {string} */
  describe: (element) => element.outerHTML.slice(0, 120),

  /** Where the mouse can hit an element. @param {string} selector @returns {{x: number, y: number}} */
  pointOn(selector) {
    const [element] = this.visible(selector);
    if (!element) throw new Error(`no ${selector} is visible`);
    element.scrollIntoViewIfNeeded();
    const box = element.getClientRects()[0];
    const point = { x: box.left + box.width / 2, y: box.top + box.height / 2 };
    const hit = document.elementFromPoint(point.x, point.y);
    if (!element.contains(hit)) throw new Error(`it is covered by ${hit && this.describe(hit)}`);
    return point;
  },

  /** @returns {Text[]} */
  visibleTexts() {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) {
      const text = walker.currentNode;
      if (text.data.trim() && text.parentElement.checkVisibility({ visibilityProperty: true })) texts.push(text);
    }
    return texts;
  },

  /** Whether the window, or an element from `parent` upwards, hides a part of the box.
   * @param {DOMRect} box @param {Element} parent @returns {boolean} */
  isCutOff(box, parent) {
    const SLACK = 1;
    if (box.width === 0) return false;
    let scrollsVertically = false;
    for (let element = parent; element !== document.documentElement; element = element.parentElement) {
      const { overflowX, overflowY } = getComputedStyle(element);
      if (overflowX === "visible") continue;
      const frame = element.getBoundingClientRect();
      // A box of one pixel is the usual way to keep a text for screen readers only.
      if (frame.width <= 1) return false;
      if (box.left < frame.left - SLACK || box.right > frame.right + SLACK) return true;
      scrollsVertically ||= overflowY === "auto" || overflowY === "scroll";
      // The box of a text is taller than its letters.
      const leading = box.height / 4;
      if (!scrollsVertically && (box.top < frame.top - leading || box.bottom > frame.bottom + leading)) return true;
    }
    return box.left < -SLACK || box.right > document.documentElement.clientWidth + SLACK;
  },

  /** @returns {string[]} */
  whatIsCutOff() {
    const range = document.createRange();
    const isRangeCutOff = (text, start, end) => {
      range.setStart(text, start);
      range.setEnd(text, end);
      return Array.from(range.getClientRects()).some((box) => this.isCutOff(box, text.parentElement));
    };
    // Spaces may hang over the end of a line, so a text that seems cut off is tried word by word.
    const texts = this.visibleTexts().filter((text) => isRangeCutOff(text, 0, text.length) &&
      Array.from(text.data.matchAll(/\S+/g)).some((word) => isRangeCutOff(text, word.index, word.index + word[0].length)));
    const others = this.visible("img, svg, canvas, meter, button, input, select, textarea").filter((element) =>
      this.isCutOff(element.getBoundingClientRect(), element.parentElement));
    const faults = [...texts.map((text) => text.parentElement), ...others].map(this.describe);
    const { scrollWidth, clientWidth } = document.documentElement;
    return scrollWidth > clientWidth ? [`the page is ${scrollWidth} px wide`, ...faults] : faults;
  },

  /** By https://www.w3.org/TR/WCAG21/#dfn-contrast-ratio. @returns {string[]} */
  whatIsIllegible() {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
    // Painting the colours over each other copes with every notation, and with transparency.
    const luminance = (colours) => {
      for (const colour of ["white", ...colours]) {
        canvas.fillStyle = colour;
        canvas.fillRect(0, 0, 1, 1);
      }
      const [red, green, blue] = Array.from(canvas.getImageData(0, 0, 1, 1).data, (byte) => byte / 255)
        .map((level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4));
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    };
    const backgrounds = (element) =>
      element ? [...backgrounds(element.parentElement), getComputedStyle(element).backgroundColor] : [];
    const elements = new Set(this.visibleTexts().map((text) => text.parentElement));
    return Array.from(elements).filter((element) => !element.closest("svg, :disabled")).flatMap((element) => {
      const behind = backgrounds(element);
      const levels = [luminance(behind), luminance([...behind, getComputedStyle(element).color])];
      const ratio = (Math.max(...levels) + 0.05) / (Math.min(...levels) + 0.05);
      return ratio < 4.5 ? [`${ratio.toFixed(2)} to 1: ${this.describe(element)}`] : [];
    });
  },

  /** Gives the focus to a new text box, which goes at the next paste.
   * The text is then in `window.pasted`. */
  awaitPaste() {
    const focused = document.activeElement;
    const box = document.body.appendChild(document.createElement("textarea"));
    window.pasted = undefined;
    box.addEventListener("paste", (event) => {
      window.pasted = event.clipboardData.getData("text/plain");
      event.preventDefault();
      box.remove();
      focused.focus();
    });
    box.focus({ preventScroll: true });
  },
})
