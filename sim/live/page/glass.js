// The module: its housing is the SVG of report.html, and its dots are on a canvas over that.

/**
 * @typedef {Object} Portrait see image/portrait.h
 * @property {number} width @property {number} height @property {number} left @property {number} top
 * @property {number} pitch @property {number} dot_size @property {number} cell_width @property {number} cell_height
 * @typedef {{width: number, height: number, is_colour: boolean, housing: string, portrait: Portrait}} Glass
 */

// The share of a dot's width that is left clear between it and the next, as in report.html.
const DOT_GAP = 0.14;

// The dots are first drawn here, at a whole number of pixels each.
const sheet = document.createElement("canvas");

/** The length in dots of a row or column, counting one dot for each gap between cells. */
function extent(/** @type {number} */ dots, /** @type {number} */ cell) {
  return dots + dots / cell - 1;
}

/** The sheet's pixels for each dot. Lines between dots need more, to stay even. @param {Glass} glass */
function sheetPitch({ portrait }) {
  return portrait.dot_size < portrait.pitch ? 2 * portrait.pitch : portrait.pitch;
}

/** @param {Glass} glass */
function showHousing(glass) {
  const { portrait } = glass;
  const across = extent(glass.width, portrait.cell_width);
  const down = extent(glass.height, portrait.cell_height);
  const canvas = byId("dots");

  // The board wrote this markup, from the module's sizes and colours alone.
  byId("housing").innerHTML = glass.housing;
  byId("module").style.setProperty("--width", portrait.width);
  byId("module").style.setProperty("--height", portrait.height);
  sheet.width = across * sheetPitch(glass);
  sheet.height = down * sheetPitch(glass);
  canvas.style.left = `${(100 * portrait.left) / portrait.width}%`;
  canvas.style.top = `${(100 * portrait.top) / portrait.height}%`;
  canvas.style.width = `${(100 * across * portrait.pitch) / portrait.width}%`;
  canvas.style.height = `${(100 * down * portrait.pitch) / portrait.height}%`;
}

/** @param {Glass} glass @param {ImageBitmap} picture with a pixel for each dot */
function drawDots(glass, picture) {
  const { cell_width: cellWidth, cell_height: cellHeight } = glass.portrait;
  const context = sheet.getContext("2d");
  const pitch = sheetPitch(glass);
  const gap = DOT_GAP * pitch;

  context.imageSmoothingEnabled = false;
  context.clearRect(0, 0, sheet.width, sheet.height);
  for (let row = 0; row < glass.height / cellHeight; row++) {
    for (let column = 0; column < glass.width / cellWidth; column++) {
      const left = column * (cellWidth + 1) * pitch;
      const top = row * (cellHeight + 1) * pitch;
      context.drawImage(picture, column * cellWidth, row * cellHeight, cellWidth, cellHeight,
                        left, top, cellWidth * pitch, cellHeight * pitch);
    }
  }
  if (glass.portrait.dot_size === glass.portrait.pitch) return;
  for (let x = pitch; x < sheet.width; x += pitch) context.clearRect(x - gap / 2, 0, gap, sheet.height);
  for (let y = pitch; y < sheet.height; y += pitch) context.clearRect(0, y - gap / 2, sheet.width, gap);
}

/** Scales the sheet to the screen's own pixels. Left to CSS, that would give dots of uneven sizes. */
function showSheet() {
  const canvas = byId("dots");
  const context = canvas.getContext("2d");

  // Setting the size also clears it.
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  context.imageSmoothingQuality = "high";
  context.drawImage(sheet, 0, 0, canvas.width, canvas.height);
}

/**
 * A bitmap can be freed at once, where the browser would cache each picture given to an <img>.
 * @param {string} base64
 * @returns {Promise<ImageBitmap>}
 */
function decodePng(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return createImageBitmap(new Blob([bytes], { type: "image/png" }));
}

/** @param {Glass} glass @param {{png: string, rows: string[]}} frame */
async function showFrame(glass, { png, rows }) {
  const picture = await decodePng(png);
  drawDots(glass, picture);
  picture.close();
  showSheet();

  const written = rows.map((row) => row.trim()).filter(Boolean).join("; ");
  const description = rows.length ? written || "no text" : `a picture of ${glass.width} by ${glass.height} dots`;
  setAttribute(byId("module"), "aria-label", `The glass: ${description}`);
  byId("as-text").hidden = rows.length === 0;
  setText(byId("rows"), rows.join("\n"));
}

new ResizeObserver(showSheet).observe(byId("module"));
