// The panel of inputs: which kind of control each port has, and the user's choice of another.

const MOST_SWITCHES = 32;

/**
 * In the order that the panel shows them. `rest` is the level that such a control idles at.
 * @type {Object<string, {label: string, rest?: string, fits: (input: Input) => boolean, make: (input: Input) => Control}>}
 */
const KINDS = {
  "button-high": { label: "button, 1 when pressed", rest: "0", fits: isOneBit, make: pushButton },
  "button-low": { label: "button, 0 when pressed", rest: "1", fits: isOneBit, make: pushButton },
  switch: { label: "switch", fits: isOneBit, make: singleSwitch },
  number: { label: "number", fits: (input) => input.width > 1, make: numberField },
  switches: { label: "a switch for each bit", fits: ({ width }) => width > 1 && width <= MOST_SWITCHES, make: switchRow },
  text: { label: "text", fits: (input) => input.width % 8 === 0, make: textField },
  uart: { label: "UART line", rest: "1", fits: isOneBit, make: uartLine },
};

/** The user's choices by port, which outlast a rebuild and a reload. @type {Map<string, string>} */
const chosenKinds = new Map(recalledKinds());
/** @type {Map<string, Control>} */
const controls = new Map();
/** 0 until the user has given one. */
let chosenBaud = 0;

// A browser that blocks cookies throws at any use of its storage. The choices then end with the page.
/** @returns {[string, string][]} */
function recalledKinds() {
  try {
    return JSON.parse(sessionStorage.getItem(location.pathname)) ?? [];
  } catch {
    return [];
  }
}

function rememberKinds() {
  try {
    sessionStorage.setItem(location.pathname, JSON.stringify([...chosenKinds]));
  } catch {}
}

/** @param {Input} input */
function isOneBit(input) {
  return input.width === 1;
}

/** @param {Input} input @returns {string} a key of KINDS */
function kindOf(input) {
  const chosen = chosenKinds.get(input.name);
  const kind = KINDS[chosen]?.fits(input) ? chosen : input.kind;
  // The polarity is the board's, so that every tab agrees on it.
  if (kind.startsWith("button")) return input.rest === "1" ? "button-low" : "button-high";
  return kind === "switch" && !isOneBit(input) ? "switches" : kind;
}

/**
 * Buttons come first, so that they get the first keys. As on a board, a port's highest bit is on the left.
 * @param {Input[]} inputs
 * @returns {Input[]}
 */
function inPanelOrder(inputs) {
  const ports = inputs.map((input) => nameParts(input).port);
  const places = inputs.map((input) => ({
    input,
    kind: Object.keys(KINDS).indexOf(kindOf(input).replace("-low", "-high")),
    port: ports.indexOf(nameParts(input).port),
    bit: Number(nameParts(input).bit ?? 0),
  }));

  return places.sort((a, b) => a.kind - b.kind || a.port - b.port || b.bit - a.bit).map(({ input }) => input);
}

/** @param {Input[]} inputs @returns {HTMLElement[]} */
function makeControls(inputs) {
  /** @type {Map<string, HTMLElement>} */
  const banks = new Map();
  const elements = new Set();

  endAllHolds();
  forgetControlKeys();
  controls.clear();
  for (const input of inPanelOrder(inputs)) {
    const { port, bit } = nameParts(input);
    const control = KINDS[kindOf(input)].make(input);
    control.element.dataset.port = input.name;
    controls.set(input.name, control);
    if (bit && kindOf(input) === "switch") {
      if (!banks.has(port)) banks.set(port, switchBank(port));
      banks.get(port).lastChild.append(control.element);
      elements.add(banks.get(port));
    } else {
      elements.add(control.element);
    }
  }
  return [...elements];
}

/**
 * The buttons of one port are wired alike, so they change together.
 * @param {string} name @param {string} kind a key of KINDS
 */
function chooseKind(name, kind) {
  const { inputs } = parts.board;
  const chosen = inputs.find((input) => input.name === name);
  const { rest } = KINDS[kind];

  chosenKinds.set(name, kind);
  rememberKinds();
  if (!rest || rest === chosen.rest) {
    showInputs(parts.board);
    if (rest) setInput(chosen, rest);
    if (parts.state) showInputValues(parts.state);
    return;
  }
  const isButton = (/** @type {Input} */ input) => kindOf(input).startsWith("button") && !input.is_reset;
  const isBeside = (/** @type {Input} */ input) => nameParts(input).port === nameParts(chosen).port && isButton(input);
  const changed = isButton(chosen) ? inputs.filter(isBeside) : [chosen];

  send({ type: "rest", levels: Object.fromEntries(changed.map((input) => [input.name, rest])) });
}

/** @param {Input} input @returns {HTMLElement} */
function kindChoice(input) {
  const kinds = Object.entries(KINDS).filter(([, kind]) => kind.fits(input));
  const options = kinds.map(([value, kind]) => element("option", { value }, kind.label));
  const select = element("select", { "data-port": input.name }, ...options);

  select.addEventListener("change", () => chooseKind(input.name, select.value));
  return element("label", {}, element("code", {}, input.name), select);
}

/** @param {{inputs: Input[], uart_output: string | null}} board */
function showInputs({ inputs, uart_output: uartOutput }) {
  const hasUartInput = inputs.some((input) => kindOf(input) === "uart");
  const shapes = inputs.map(({ name, width }) => [name, width]);

  fillFrom(byId("controls"), [inputs, inputs.map(kindOf)], () => makeControls(inputs));
  fillFrom(byId("kind-choices"), shapes, () => inputs.map(kindChoice));
  byId("kind-choices").querySelectorAll("select").forEach((select, index) => (select.value = kindOf(inputs[index])));
  byId("no-inputs").hidden = inputs.length > 0;
  byId("change-controls").hidden = inputs.length === 0;
  byId("terminal").hidden = !hasUartInput && !uartOutput;
  byId("line-end-field").hidden = !hasUartInput;
}

/** A new board knows nothing of a baud rate that the user chose, nor of a press during the build. */
function resendLevels() {
  if (chosenBaud) send({ type: "baud", baud: chosenBaud });
  for (const control of controls.values()) control.resend?.();
}

/** @param {{inputs: Object<string, string>, waiting: number, status: string, speed: number, baud: number}} state */
function showInputValues(state) {
  for (const [name, value] of Object.entries(state.inputs)) controls.get(name)?.show?.(value);
  // In real time every click waits for a moment, and the note would only flicker.
  byId("waiting").hidden = state.waiting === 0 || (state.status === "running" && state.speed === 1);
  if (document.activeElement !== byId("baud")) byId("baud").value = state.baud;
}

byId("change-controls").addEventListener("click", () => {
  byId("kinds").hidden = !byId("kinds").hidden;
  setAttribute(byId("change-controls"), "aria-expanded", !byId("kinds").hidden);
});
byId("baud").addEventListener("change", () => {
  if (!byId("baud").reportValidity()) return;
  chosenBaud = byId("baud").valueAsNumber;
  send({ type: "baud", baud: chosenBaud });
});
