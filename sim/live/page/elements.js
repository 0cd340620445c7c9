// Making and updating elements. Text goes in as text, so a name of the user's is never markup.

/**
 * @param {string} tag
 * @param {Object<string, string>} attributes
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * The state comes many times a second. Leaving the same text alone keeps the user's selection, and
 * keeps a screen reader from saying it again.
 * @param {HTMLElement} target
 * @param {string} text
 */
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @param {HTMLElement} target @param {string} name @param {string | boolean} value */
function setAttribute(target, name, value) {
  if (target.getAttribute(name) !== String(value)) target.setAttribute(name, value);
}

/** @type {WeakMap<HTMLElement, string>} */
const shownData = new WeakMap();

/**
 * Makes the children anew only if `data` has changed, since that loses the focus and what was typed.
 * @param {HTMLElement} parent
 * @param {*} data
 * @param {() => (Node | string)[]} makeChildren
 */
function fillFrom(parent, data, makeChildren) {
  const json = JSON.stringify(data);
  if (shownData.get(parent) === json) return;
  shownData.set(parent, json);
  parent.replaceChildren(...makeChildren());
}

/** @param {number} count @param {string} noun @returns {string} "1 error" or "2 errors" */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

const NOTICE_MS = 8000;
let noticeTimer = 0;

/** Says for a while why something could not be done. @param {string} text */
function showNotice(text) {
  const notice = byId("notice");
  notice.hidden = false;
  notice.textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.hidden = true), NOTICE_MS);
}
