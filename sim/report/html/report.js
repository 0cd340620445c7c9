// The slider, the search and the buttons of report.html. All else on the page is complete without them.

/**
 * Each frame is written as its changes: a number stands for so many characters of the frame before.
 * @returns {string[]} the frames in full
 */
function unpackFrames() {
  let before = "";
  return Array.from(byId("frames").children, (element) => {
    let frame = "";
    for (const [, kept, changed] of element.textContent.matchAll(/(\d+)|(\D+)/g)) {
      frame += changed ?? before.slice(frame.length, frame.length + Number(kept));
    }
    return (before = frame);
  });
}

/**
 * @param {string} frame three dots in each character, two bits each, counted from "?"
 * @param {number} kind of the dots to draw
 * @param {DOMStringMap} sizes of the glass and of a character cell, in dots
 * @returns {string} an SVG path
 */
function dotsPath(frame, kind, { width, height, cellWidth, cellHeight }) {
  let path = "";
  for (let y = 0, dot = 0; y < height; y++) {
    for (let x = 0; x < width; x++, dot++) {
      const three = frame.charCodeAt(Math.floor(dot / 3)) - 63;
      if (((three >> (2 * (dot % 3))) & 3) === kind) {
        path += `M${x + Math.floor(x / cellWidth)} ${y + Math.floor(y / cellHeight)}h1`;
      }
    }
  }
  return path;
}

/** @param {string[]} frames @param {number} index @returns {string} the frame's time */
function showDots(frames, index) {
  for (const layer of byId("glass").querySelectorAll("[data-dot]")) {
    layer.setAttribute("d", dotsPath(frames[index], Number(layer.dataset.dot), byId("player").dataset));
  }
  return byId("frames").children[index].title;
}

/**
 * In colour, a frame is an image of what changed, which lies over all those before it.
 * @param {number} index
 * @returns {string} the frame's time
 */
function showColours(index) {
  const images = byId("glass").querySelectorAll("image");
  images.forEach((image, each) => image.setAttribute("display", each <= index ? "inline" : "none"));
  return images[index].dataset.from;
}

function startSlider() {
  const slider = byId("slider");
  const frames = byId("frames") && unpackFrames();
  followValue(slider, () => {
    const index = Number(slider.value);
    const time = frames ? showDots(frames, index) : showColours(index);
    byId("moment").textContent = `${index + 1} of ${Number(slider.max) + 1}, from ${time}`;
    slider.setAttribute("aria-valuetext", byId("moment").textContent);
  });
  byId("player").hidden = false;
}

/**
 * @typedef {object} Transfer
 * @property {HTMLTableRowElement} row
 * @property {string} text of all its cells, in lower case
 * @property {string} character that it wrote, in lower case; or ""
 */

/** @param {HTMLTableRowElement} row @returns {Transfer} */
function transferOf(row) {
  const text = Array.from(row.cells, (cell) => cell.textContent.trim()).join(" ").toLowerCase();
  return { row, text, character: text.match(/ write data \w+ '(.)'/u)?.[1] ?? "" };
}

/**
 * What was typed must start a word, or follow "0x". A single character or a number must end one
 * too, so that "w" is not found in "write", nor "column 5" in "column 50".
 * @param {string} wanted in lower case
 * @returns {RegExp}
 */
function patternFor(wanted) {
  const literal = wanted.replace(/[^\w\s]/g, (sign) => (sign < "\x7F" ? `\\${sign}` : sign)).replace(/\s+/g, ",? ");
  if (wanted.length === 1 && !/\d/.test(wanted)) return new RegExp(`'${literal}'`);
  const start = /^\w/.test(wanted) ? "(?<=^|[^\\w.]|0x|[a-z]\\.)" : "";
  const end = /(^|\s)\d+$/.test(wanted) ? "(?![\\w.])" : "";
  return new RegExp(start + literal + end);
}

/**
 * @param {Transfer[]} transfers
 * @param {string} wanted in lower case
 * @returns {Set<Transfer>} those that match, and those whose characters spell it out
 */
function findTransfers(transfers, wanted) {
  const pattern = patternFor(wanted);
  const found = new Set(transfers.filter(({ text }) => pattern.test(text)));
  const writes = transfers.filter(({ character }) => character.length === 1);
  const written = writes.map(({ character }) => character).join("");
  for (let at = written.indexOf(wanted); at >= 0; at = written.indexOf(wanted, at + 1)) {
    writes.slice(at, at + wanted.length).forEach((transfer) => found.add(transfer));
  }
  return found;
}

function startSearch() {
  const search = byId("search");
  const groups = Array.from(byId("transfers").querySelectorAll("tbody"));
  /** @type {Transfer[] | undefined} */
  let transfers;
  followValue(search, () => {
    const wanted = search.value.trim().toLowerCase();
    if (!wanted && !transfers) return;
    transfers ??= groups.flatMap((group) => Array.from(group.rows, transferOf));
    // A row of one cell only says that some were left out.
    const searched = transfers.filter(({ row }) => row.cells.length > 1);
    const found = wanted ? findTransfers(searched, wanted) : new Set(transfers);
    for (const transfer of transfers) transfer.row.hidden = !found.has(transfer);
    for (const group of groups) {
      const count = group.querySelectorAll("tr:not([hidden])").length;
      group.hidden = count === 0;
      group.style.setProperty("--rows", count);
    }
    const scope = byId("not-searched") ? " on this page" : "";
    byId("matches").textContent = wanted ? `${found.size} ${found.size === 1 ? "match" : "matches"}${scope}` : "";
  });
  search.hidden = false;
}

/** Sets off the flags that a hint advises, such as "--pin 'e=!en' --bus 6800". @param {HTMLElement} hint */
function markFlags(hint) {
  const flag = String.raw`--[a-z-]+ (?:'[^']*'|\\'|[^\s,;'()])+`;
  const parts = hint.textContent.trimEnd().split(new RegExp(`(${flag}(?: ${flag})*)`));
  hint.replaceChildren(
    ...parts.map((text, index) =>
      index % 2 ? Object.assign(document.createElement("code"), { className: "flags", textContent: text }) : text,
    ),
  );
}

function startEnlarging() {
  const button = Object.assign(document.createElement("button"), { id: "enlarge", textContent: "Enlarge" });
  button.setAttribute("aria-pressed", "false");
  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", byId("glass").parentElement.classList.toggle("enlarged"));
    byId("glass").scrollIntoView({ block: "nearest" });
  });
  byId("glass").prepend(button);
}

if (byId("slider")) startSlider();
if (byId("search")) startSearch();
if (document.querySelector(".beside")) startEnlarging();
document.querySelectorAll("#hints li").forEach(markFlags);
for (const flags of document.querySelectorAll(".flags")) flags.after(copyButton(flags));
