// The banner, which says what is going on, and the buttons that pause, step, slow and reset.

/**
 * @typedef {Object} Status
 * @property {string} word @property {string} tone a class of page.css @property {string} summary
 * @property {boolean} [isStale] the glass and the controls are as they last were
 */

/** @returns {Status | null} null if there is a board to ask instead */
function serverStatus() {
  const { server, state } = parts;
  const stale = (word, tone, summary) => ({ word, tone, summary, isStale: true });
  const cause = server?.changed ? `${server.changed} changed. ` : "";

  if (server?.status === "ending") {
    return stale("STOPPED", "", "lcdcosim live was stopped. Its terminal has the verdict, and says where the reports are.");
  }
  if (!isConnected) {
    return stale("NO SERVER", "error", "lcdcosim live does not answer. If it has ended, start it again and open the new address.");
  }
  if (server.status === "failed") {
    return stale("ERROR", "error", `${cause}The design cannot run. Mend it and save the file, and it starts again.`);
  }
  if (server.status === "building" || !state) return stale("BUILDING", "note", `${cause}Building the design…`);
  return null;
}

/** @returns {Status} */
function boardStatus() {
  const { server, board, state } = parts;
  const rebuilt = server.changed ? ` Rebuilt after ${server.changed} changed.` : "";
  const facts = [board.engine, board.clock].filter(Boolean).join(", ");

  switch (state.status) {
    case "paused":
      return { word: "PAUSED", tone: "note", summary: "Step goes on by one transfer." };
    case "stepping":
      return { word: "STEPPING", tone: "note", summary: "Running until the design makes its next transfer." };
    case "replaying":
      return { word: "REPLAYING", tone: "note", summary: `Playing your presses again.${rebuilt}` };
    case "ended":
      return { word: "ENDED", tone: "warning", summary: `The design can go no further: ${state.ended}` };
  }
  // Green would say that all is well.
  const tone = parts.findings?.failing_rules?.length ? "error" : "pass";
  const steps = state.has_steps && state.now_ps > 1e11 ? " The bench's own steps are still playing." : "";
  return { word: "RUNNING", tone, summary: `${facts}.${rebuilt}${steps}` };
}

/** @param {number} ratio of simulated time to real time */
function ratioText(ratio) {
  if (ratio >= 0.095) return `${ratio.toFixed(2)} × real time`;
  return ratio > 0 ? `1/${Number((1 / ratio).toPrecision(2)).toLocaleString("en")} of real time` : "simulated time";
}

function isPaused() {
  return parts.state?.status === "paused";
}

/** @param {{now_ps: number, time: string, ratio: number, speed: number, status: string, transfers: number, transfer: string | null}} state */
function showProgress(state) {
  // At full speed, the further digits would be a blur.
  const isFullSpeed = state.status === "running" && state.speed === 1;
  setText(byId("time"), isFullSpeed ? `${(state.now_ps / 1e12).toFixed(3)} s` : state.time);
  setText(byId("pause-label"), isPaused() ? "Run" : "Pause");
  // A screen reader says each step, but not the stream of a running design.
  setAttribute(byId("transfer"), "aria-live", isPaused() ? "polite" : "off");
  setText(byId("transfer"), state.transfer ? `transfer ${state.transfers.toLocaleString("en")}: ${state.transfer}` : "no transfer yet");
  // Setting it while its list is open would undo what the user is choosing.
  if (byId("speed").dataset.shown !== String(state.speed)) byId("speed").value = byId("speed").dataset.shown = state.speed;
}

function showStatus() {
  const { server, board, state } = parts;
  const status = serverStatus() ?? boardStatus();
  const name = board ? `${board.design} on ${board.module}` : "lcdcosim live";
  const title = `${status.word}: ${name}`;
  const error = isConnected && server.status === "failed" ? server.error : "";

  if (document.title !== title) document.title = title;
  setText(byId("title"), name);
  setText(byId("verdict"), status.word);
  setText(byId("summary"), status.summary);
  setAttribute(byId("banner"), "class", status.tone);
  document.body.classList.toggle("stale", Boolean(status.isStale));
  document.body.classList.toggle("paused", isPaused());
  byId("failure").hidden = !error;
  setText(byId("failure-text"), error ?? "");
  byId("clock").hidden = !state;
  if (state) setText(byId("ratio"), ratioText(status.isStale || isPaused() ? 0 : state.ratio));
}

byId("pause").addEventListener("click", () => send({ type: isPaused() ? "run" : "pause" }));
byId("step").addEventListener("click", () => send({ type: "step" }));
byId("speed").addEventListener("change", () => send({ type: "speed", speed: Number(byId("speed").value) }));
byId("reset").addEventListener("click", () => send({ type: "reset" }));
shortcuts.set("p", () => byId("pause").click());
shortcuts.set("s", () => byId("step").click());
