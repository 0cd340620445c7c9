// Pinned screens, the presses so far, and saving both as a test.

/**
 * @typedef {{name: string, at_ns: number}} Pin
 * @typedef {{path: string, command: string, notes: string[]}} SavedTest
 */

/** @param {Pin} pin @param {number} index @returns {HTMLElement} */
function pinItem(pin, index) {
  const name = pin.name || `screen ${index + 1}`;
  const time = pin.at_ns < 1e9 ? `${(pin.at_ns / 1e6).toFixed(1)} ms` : `${(pin.at_ns / 1e9).toFixed(3)} s`;
  const remove = element("button", { type: "button", class: "minor", "aria-label": `Remove ${name}` }, "Remove");

  // A second click before the list has changed would remove the next pin.
  remove.addEventListener("click", (event) => {
    if (event.detail > 1) return;
    send({ type: "unpin", index });
    byId("pin").focus();
  });
  return element("li", {}, element("span", {}, name), element("small", {}, `at ${time}`), remove);
}

/** @param {SavedTest | null} saved */
function showSaved(saved) {
  fillFrom(byId("saved"), saved, () => {
    if (!saved) return [];
    return [
      element("p", {}, "Saved. To run the test:"),
      commandBox(saved.command),
      ...saved.notes.map((note) => element("p", { class: "warning aside" }, note)),
    ];
  });
}

/** @param {{pins: Pin[], presses: number, notice: string | null, replay: boolean, saved: SavedTest | null}} server */
function showRecording(server) {
  const list = byId("pins");
  const countBefore = list.children.length;

  fillFrom(list, server.pins, () => server.pins.map(pinItem));
  if (server.pins.length > countBefore) list.scrollTop = list.scrollHeight;
  setText(byId("recorded"), `${counted(server.presses, "input change")}, ${counted(server.pins.length, "screen")}`);
  setText(byId("left-out"), server.notice ?? "");
  byId("left-out").hidden = !server.notice;
  byId("replay").checked = server.replay;
  showSaved(server.saved);
}

byId("pin-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  const box = byId("pin-name");
  const name = box.value.trim();
  box.value = "";
  // In the box, the keys of the buttons would be taken as typing.
  byId("pin").focus();
  if (!(await send({ type: "pin", name }))) box.value ||= name;
});
byId("save").addEventListener("click", async () => {
  const answer = await send({ type: "save" });
  if (!answer) return;
  showSaved(answer);
  byId("saved").scrollIntoView({ block: "nearest" });
});
byId("replay").addEventListener("change", () => send({ type: "replay", on: byId("replay").checked }));
