// Keys that work the board from anywhere on the page, and the letting go of whatever is held.

/**
 * What a press does. If it returns a function, that is called when the press ends.
 * @typedef {() => (void | (() => void))} Press
 */

/** By KeyboardEvent.key, in lower case. @type {Map<string, Press>} */
const shortcuts = new Map();
/** How to let go, for each key and pointer that is down. @type {Map<string | number, void | (() => void)>} */
const holds = new Map();

// P and S are Pause and Step.
const CONTROL_KEYS = "1234567890qwertyuioadfghjklzxcvbnm";
// Such names as btn_up, and the btnU of Digilent's boards.
const ARROWS = [
  { key: "arrowup", label: "↑", pattern: /(^|_|btn|key)up($|_)|^btn_?u$/i },
  { key: "arrowdown", label: "↓", pattern: /(^|_|btn|key)(down|dn)($|_)|^btn_?d$/i },
  { key: "arrowleft", label: "←", pattern: /(^|_|btn|key)left($|_)|^btn_?l$/i },
  { key: "arrowright", label: "→", pattern: /(^|_|btn|key)right($|_)|^btn_?r$/i },
];

function forgetControlKeys() {
  for (const key of [...CONTROL_KEYS, ...ARROWS.map((arrow) => arrow.key)]) shortcuts.delete(key);
}

/**
 * Gives a control the next free key, if there is one, and shows the key on it.
 * @param {HTMLElement} control
 * @param {string} name of its port
 * @param {Press} press
 */
function assignKey(control, name, press) {
  const arrow = ARROWS.find(({ key, pattern }) => pattern.test(name) && !shortcuts.has(key));
  const key = arrow?.key ?? [...CONTROL_KEYS].find((each) => !shortcuts.has(each));
  if (!key) return;
  shortcuts.set(key, press);
  control.setAttribute("aria-keyshortcuts", key);
  control.append(element("kbd", { "aria-hidden": "true" }, arrow?.label ?? key.toUpperCase()));
}

/** A key that repeats is still one press. @param {string | number} holder @param {Press} press */
function beginHold(holder, press) {
  if (!holds.has(holder)) holds.set(holder, press());
}

/** @param {string | number} holder */
function endHold(holder) {
  const release = holds.get(holder);
  holds.delete(holder);
  release?.();
}

function endAllHolds() {
  for (const holder of holds.keys()) endHold(holder);
}

/**
 * Holds a button down for as long as the mouse, a finger, Space or Enter does.
 * @param {HTMLButtonElement} button
 * @param {() => () => void} press
 */
function makeHoldable(button, press) {
  button.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    button.setPointerCapture(event.pointerId);
    beginHold(event.pointerId, press);
  });
  button.addEventListener("lostpointercapture", (event) => endHold(event.pointerId));
  // A long touch would open a menu, which ends the press.
  button.addEventListener("contextmenu", (event) => event.preventDefault());
  button.addEventListener("keydown", (event) => {
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    if (!event.repeat) beginHold(event.code, press);
  });
  // A screen reader can click with neither a pointer nor a key.
  button.addEventListener("click", (event) => {
    if (event.detail === 0 && !event.pointerType) press()();
  });
}

/** Whether the focused field has its own use for the key. @param {KeyboardEvent} event */
function isForField({ target, key }) {
  if (target.matches("select")) return key.startsWith("Arrow");
  return target.matches("input:not([type=checkbox])");
}

addEventListener("keydown", (event) => {
  // On a Mac, no key that goes up while Command is down is reported.
  if (event.key === "Meta") endAllHolds();
  if (event.key === "Escape" && isForField(event)) event.target.blur();
  const press = shortcuts.get(event.key?.toLowerCase());
  if (!press || event.ctrlKey || event.altKey || event.metaKey || isForField(event)) return;
  event.preventDefault();
  if (!event.repeat) beginHold(event.code, press);
});
addEventListener("keyup", (event) => {
  if (!holds.has(event.code)) return;
  event.preventDefault();
  endHold(event.code);
});
// The key will go up in some other window.
addEventListener("blur", endAllHolds);
document.addEventListener("visibilitychange", endAllHolds);
