// The slider and the search. All else on the page is complete without them.
"use strict";

// A frame holds three dots in each character, two bits each, counted from "?".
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

// These two each show a frame, and return its time.
function showDots(index) {
  const frame = byId("frames").children[index];
  for (const layer of byId("glass").querySelectorAll("[data-dot]")) {
    layer.setAttribute("d", dotsPath(frame.textContent, Number(layer.dataset.dot), byId("player").dataset));
  }
  return frame.title;
}

// In colour, a frame is an image of what changed, which lies over all those before it.
function showColours(index) {
  const images = byId("glass").querySelectorAll("image");
  images.forEach((image, each) => image.setAttribute("display", each <= index ? "inline" : "none"));
  return images[index].dataset.from;
}

function startSlider() {
  const player = byId("player");
  if (!player) return;
  const slider = byId("slider");
  const show = () => {
    const index = Number(slider.value);
    const time = byId("frames") ? showDots(index) : showColours(index);
    byId("moment").textContent = `${index + 1} of ${Number(slider.max) + 1}, from ${time}`;
  };
  slider.addEventListener("input", show);
  player.hidden = false;
  show();
}

function startSearch() {
  const search = byId("search");
  if (!search) return;
  const rows = Array.from(search.closest("section").querySelectorAll("tbody tr"));
  const texts = rows.map((row) => Array.from(row.cells, (cell) => cell.textContent).join(" ").toLowerCase());
  search.addEventListener("input", () => {
    const wanted = search.value.trim().toLowerCase();
    rows.forEach((row, index) => {
      row.hidden = !texts[index].includes(wanted);
    });
    byId("matches").textContent = wanted ? `matching rows: ${rows.filter((row) => !row.hidden).length}` : "";
  });
  search.hidden = false;
}

startSlider();
startSearch();
