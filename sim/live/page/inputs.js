// The panel of inputs: which kind of control each port has, and the user's choice of another.

const MOST_SWITCHES = 32;

/**
 * In the order that the panel shows them. `rest` is the level that such a control idles at.
 * @type {Object<string, {label: string, rest?: string, fits: (input: Input) => boolean, make: (input: Input) => Control}>}
 */
const KINDS = {
  "button-high": { label: "button, 1 when pressed", rest: "0", fits: isOneBit, make: (input) => pushButton(input, "0") },
  "button-low": { label: "button, 0 when pressed", rest: "1", fits: isOneBit, make: (input) => pushButton(input, "1") },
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
  if (KINDS[chosen]?.fits(input)) return chosen;
  if (input.kind === "button") return input.rest === "1" ? "button-low" : "button-high";
  return input.kind === "switch" && !isOneBit(input) ? "switches" : input.kind;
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

/** @param {Input} input @returns {HTMLElement} */
function kindChoice(input) {
  const kinds = Object.entries(KINDS).filter(([, kind]) => kind.fits(input));
  const options = kinds.map(([value, kind]) => element("option", { value }, kind.label));
  const select = element("select", { "data-port": input.name }, ...options);

  select.value = kindOf(input);
  select.addEventListener("change", () => {
    chosenKinds.set(input.name, select.value);
    rememberKinds();
    showInputs(parts.board);
    if (KINDS[select.value].rest) setInput(input, KINDS[select.value].rest);
    if (parts.state) showInputValues(parts.state);
  });
  return element("label", {}, element("code", {}, input.name), select);
}

/** @param {{inputs: Input[], uart_output: string | null}} board */
function showInputs({ inputs, uart_output: uartOutput }) {
  const hasUartInput = inputs.some((input) => kindOf(input) === "uart");
  const restFlags = inputs.flatMap((input) => {
    const { rest } = KINDS[kindOf(input)];
    const setting = `${input.name}=${rest}`;
    return rest && rest !== input.rest ? `--set ${/^\w+$/.test(input.name) ? setting : `'${setting}'`}` : [];
  });

  fillFrom(byId("controls"), [inputs, inputs.map(kindOf)], () => makeControls(inputs));
  fillFrom(byId("kind-choices"), inputs, () => inputs.map(kindChoice));
  setText(byId("rest-flags"), restFlags.join(" "));
  byId("rest-advice").hidden = restFlags.length === 0;
  byId("no-inputs").hidden = inputs.length > 0;
  byId("change-controls").hidden = inputs.length === 0;
  byId("terminal").hidden = !hasUartInput && !uartOutput;
  byId("line-end-field").hidden = !hasUartInput;
}

/** A new board knows nothing of a polarity that the user chose, nor of a press during the build. */
function resendLevels() {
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
  if (byId("baud").reportValidity()) send({ type: "baud", baud: byId("baud").valueAsNumber });
});
