// The slider and the search. All else on the page is complete without them.
"use strict";

const byId = (id) => document.getElementById(id);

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

function startSlider() {
  const player = byId("player");
  if (!player) return;
  const frames = byId("frames").children;
  const slider = byId("slider");
  const show = () => {
    const frame = frames[slider.value];
    for (const layer of byId("glass").querySelectorAll("[data-dot]")) {
      layer.setAttribute("d", dotsPath(frame.textContent, Number(layer.dataset.dot), player.dataset));
    }
    byId("moment").textContent = `${Number(slider.value) + 1} of ${frames.length}, from ${frame.title}`;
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
