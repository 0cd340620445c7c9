// What the scripts of all pages share. A page's own script follows this one.
"use strict";

/** @param {string} id @returns {HTMLElement | null} */
function byId(id) {
  return document.getElementById(id);
}

/**
 * Calls `update` now, and whenever the control's value may have changed. After Back a browser puts
 * the old value into the control without an input event, once the page has been shown.
 * @param {HTMLInputElement} control
 * @param {() => void} update
 */
function followValue(control, update) {
  control.addEventListener("input", update);
  window.addEventListener("pageshow", () => setTimeout(update));
  update();
}

/**
 * A browser has no `navigator.clipboard` for a page that came by plain HTTP, as from a CI server,
 * and may refuse its use. Then this selects the text, and tries the older way.
 * @param {HTMLElement} element
 * @returns {Promise<boolean>} false if the text is only selected
 */
async function copyTextOf(element) {
  try {
    await navigator.clipboard.writeText(element.textContent);
    return true;
  } catch {
    getSelection().selectAllChildren(element);
    return document.execCommand("copy");
  }
}

/**
 * @param {HTMLElement} element whose text, as it is when the button is pressed, is copied
 * @returns {HTMLButtonElement}
 */
function copyButton(element) {
  const button = document.createElement("button");
  const reset = () => (button.textContent = "Copy");
  button.type = "button";
  button.className = "copy";
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    button.textContent = (await copyTextOf(element)) ? "Copied" : "Press Ctrl-C";
  });
  button.addEventListener("blur", reset);
  reset();
  return button;
}

/**
 * A command with its copy button, as page_command writes one.
 * @param {string} text
 * @returns {HTMLElement}
 */
function commandBox(text) {
  const box = document.createElement("p");
  const code = document.createElement("code");
  box.className = "command";
  code.textContent = text;
  box.append(code, copyButton(code));
  return box;
}

for (const code of document.querySelectorAll(".command > code")) code.after(copyButton(code));
