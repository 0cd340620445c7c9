// Each kind of control for an input of the design.

/**
 * @typedef {{name: string, width: number, rest: string, kind: string, is_reset: boolean}} Input
 * @typedef {Object} Control
 * @property {HTMLElement} element
 * @property {(value: string) => void} [show] is given the value that the board has
 * @property {() => void} [resend] tells a new board of the level that the control stands at
 */

// The time within which the board's state may not show a change yet.
const ECHO_MS = 500;
/** @type {Map<string, {value: string, at: number}>} */
const lastSet = new Map();

/** @param {Input} input @param {string} value @param {Object} [more] fields of the command */
function setInput(input, value, more = {}) {
  lastSet.set(input.name, { value, at: performance.now() });
  send({ type: "set", port: input.name, value, ...more });
}

/** @param {string} text decimal, 0x or 0b @returns {bigint | null} */
function parseNumber(text) {
  const digits = text.trim().replaceAll("_", "");
  return /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(digits) ? BigInt(digits) : null;
}

/** What a further click starts from, so that two quick ones both count. @param {Input} input */
function currentNumber(input) {
  const last = lastSet.get(input.name);
  const isRecent = last && performance.now() - last.at < ECHO_MS;
  return parseNumber(isRecent ? last.value : parts.state?.inputs[input.name] ?? input.rest) ?? 0n;
}

/** @param {Input} input @returns {Control} */
function pushButton(input) {
  const { rest } = input;
  const pressed = rest === "0" ? "1" : "0";
  const button = element(
    "button",
    { type: "button", class: "push", "aria-pressed": "false", title: `${pressed} while it is held` },
    element("span", { class: "cap" }),
    element("code", {}, input.name),
  );
  let holderCount = 0;
  let hasMoved = false;
  const sendLevel = () => (holderCount ? setInput(input, pressed, { hold: true, rest }) : setInput(input, rest));
  const press = () => {
    hasMoved = true;
    if (++holderCount === 1) sendLevel();
    return () => {
      if (--holderCount === 0) sendLevel();
    };
  };

  makeHoldable(button, press);
  // A stray key should not wipe what the user has played so far.
  if (!input.is_reset) assignKey(button, input.name, press);
  return {
    element: button,
    show: (value) => setAttribute(button, "aria-pressed", value === pressed),
    resend: () => hasMoved && sendLevel(),
  };
}

/** @param {Input} input @param {bigint} bit @param {string} label @returns {Control} */
function bitSwitch(input, bit, label) {
  const button = element(
    "button",
    { type: "button", class: "toggle", role: "switch", "aria-checked": "false" },
    element("span", { class: "slide", "aria-hidden": "true" }),
    element("code", {}, label),
  );

  button.addEventListener("click", () => setInput(input, String(currentNumber(input) ^ (1n << bit))));
  return {
    element: button,
    show: (value) => setAttribute(button, "aria-checked", (((parseNumber(value) ?? 0n) >> bit) & 1n) === 1n),
  };
}

/** @param {Input} input @returns {{port: string, bit: string | undefined}} "sw" and "3", of sw[3] */
function nameParts(input) {
  const [, port, bit] = input.name.match(/^(.*?)(?:\[(\d+)\])?$/s);
  return { port, bit };
}

/** One that is a bit of a port shows only its number, since it will stand in a bank. @param {Input} input @returns {Control} */
function singleSwitch(input) {
  const control = bitSwitch(input, 0n, nameParts(input).bit ?? input.name);
  control.element.setAttribute("aria-label", input.name);
  assignKey(control.element, input.name, () => control.element.click());
  return control;
}

/** @param {string} port @param {...HTMLElement} switches @returns {HTMLElement} whose last child holds them */
function switchBank(port, ...switches) {
  const row = element("div", { class: "bits" }, ...switches);
  return element("div", { class: "field row", role: "group", "aria-label": port }, element("code", {}, port), row);
}

/** A switch for each bit, with the highest on the left. @param {Input} input @returns {Control} */
function switchRow(input) {
  const bits = Array.from({ length: input.width }, (_, index) => input.width - 1 - index);
  const switches = bits.map((bit) => bitSwitch(input, BigInt(bit), String(bit)));

  return {
    element: switchBank(input.name, ...switches.map((each) => each.element)),
    show: (value) => switches.forEach((each) => each.show(value)),
  };
}

/** @param {Input} input @param {string} placeholder @returns {HTMLInputElement} */
function textBox(input, placeholder) {
  const attributes = { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  return element("input", { ...attributes, placeholder, "aria-label": input.name });
}

/**
 * A field that shows the port's value, but leaves the box alone while the user is editing it.
 * @param {Input} input
 * @param {HTMLInputElement} box
 * @param {(value: string) => string} textOf
 * @param {...HTMLElement} buttons
 * @returns {Control}
 */
function valueField(input, box, textOf, ...buttons) {
  let isEditing = false;

  box.addEventListener("input", () => (isEditing = true));
  box.addEventListener("change", () => (isEditing = false));
  box.addEventListener("blur", () => (isEditing = false));
  return {
    element: element("div", { class: "field row" }, element("code", {}, input.name), box, ...buttons),
    show(value) {
      if (!isEditing && box.value !== textOf(value)) box.value = textOf(value);
    },
  };
}

/** @param {Input} input @returns {Control} */
function numberField(input) {
  const highest = (1n << BigInt(input.width)) - 1n;
  const box = textBox(input, `0 to ${highest}`);
  const add = (/** @type {bigint} */ step) => setInput(input, String((currentNumber(input) + step) & highest));
  const stepButton = (/** @type {string} */ sign, /** @type {string} */ word, /** @type {bigint} */ step) => {
    const button = element("button", { type: "button", "aria-label": `${word} ${input.name}` }, sign);
    button.addEventListener("click", () => add(step));
    return button;
  };
  let isHexadecimal = /^0x/i.test(input.rest);
  const textOf = (/** @type {string} */ value) => {
    const number = parseNumber(value);
    if (number === null) return value;
    return isHexadecimal ? `0x${number.toString(16).toUpperCase()}` : String(number);
  };

  box.addEventListener("change", () => {
    const number = parseNumber(box.value);
    if (number === null || number > highest) {
      showNotice(`${input.name} takes a whole number from 0 to ${highest}, in decimal or after 0x or 0b.`);
      return;
    }
    isHexadecimal = /^\s*0x/i.test(box.value);
    setInput(input, String(number));
  });
  box.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    add(event.key === "ArrowUp" ? 1n : -1n);
  });
  return valueField(input, box, textOf, stepButton("−", "Lower", -1n), stepButton("+", "Raise", 1n));
}

/** For a port that holds characters. @param {Input} input @returns {Control} */
function textField(input) {
  const box = textBox(input, `up to ${counted(input.width / 8, "character")}`);

  box.maxLength = input.width / 8;
  box.addEventListener("change", () => setInput(input, `"${box.value}"`));
  return valueField(input, box, (value) => (value.startsWith('"') ? value.slice(1, -1) : ""));
}

/** @param {string} text in which \n, \r, \t, \\ and \xNN are escapes @returns {number[]} UTF-8 */
function bytesOf(text) {
  const escapes = { n: 10, r: 13, t: 9, "\\": 92 };
  // Splitting by a group puts what it matched at the odd places.
  return text.split(/\\([nrt\\]|x[\da-fA-F]{2})/).flatMap((piece, index) => {
    if (index % 2 === 0) return [...new TextEncoder().encode(piece)];
    return escapes[piece] ?? parseInt(piece.slice(1), 16);
  });
}

/** @param {Input} input @returns {Control} */
function uartLine(input) {
  const box = textBox(input, "Text, \\n or \\x1B");
  const name = element("code", {}, input.name);
  const form = element("form", { class: "field row" }, name, box, element("button", {}, "Send"));

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const text = box.value;
    const bytes = [...bytesOf(text), ...bytesOf(byId("line-end").value)];
    if (bytes.length === 0) return;
    box.value = "";
    if (!(await send({ type: "type", port: input.name, bytes }))) box.value ||= text;
  });
  return { element: form };
}
