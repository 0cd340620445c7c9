// Talking to the server. The routes are in live/http.h, and the messages in live/protocol.h.

const TAB_ID = Math.random().toString(36).slice(2);
// The server answers within a second even if nothing has changed.
const ANSWER_TIMEOUT_MS = 15000;
const RETRY_MS = 1000;

/** The latest of each part of the state, by its name. @type {Object<string, any>} */
const parts = {};
let isConnected = true;
let lastCommand = Promise.resolve(null);

/** @param {Object} command @returns {Promise<Object | null>} */
async function post(command) {
  try {
    const response = await fetch(`command?tab=${TAB_ID}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(command),
      signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
    });
    const answer = await response.json().catch(() => ({}));
    if (response.ok) return answer;
    showNotice(answer.error ?? `lcdcosim refused that (HTTP ${response.status}).`);
  } catch {
    showNotice("That did not reach lcdcosim.");
  }
  return null;
}

/**
 * Commands go one at a time, so that a release cannot overtake its press.
 * @param {Object} command
 * @returns {Promise<Object | null>} the answer, or null if the user has been told of a refusal
 */
function send(command) {
  lastCommand = lastCommand.then(() => post(command));
  return lastCommand;
}

/** @param {number} since @returns {Promise<{version: number, parts: Object} | null>} */
async function fetchState(since) {
  try {
    const response = await fetch(`state?tab=${TAB_ID}&since=${since}`, {
      cache: "no-store",
      signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
    });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

/**
 * Keeps `parts` up to date for as long as the page is open. It asks for more only when `show` has
 * finished, so frames never pile up in a slow tab.
 * @param {(changed: Object<string, any>) => Promise<void>} show
 */
async function followServer(show) {
  for (let version = 0; ; ) {
    const answer = await fetchState(version);
    const changed = answer?.parts ?? {};
    isConnected = answer !== null;
    version = answer?.version ?? version;
    Object.assign(parts, changed);
    await show(changed).catch(reportError);
    if (!isConnected) await new Promise((resume) => setTimeout(resume, RETRY_MS));
  }
}

addEventListener("pagehide", () => {
  if (isConnected) navigator.sendBeacon(`command?tab=${TAB_ID}`, JSON.stringify({ type: "leave" }));
});
