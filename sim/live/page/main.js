// Hands each part of the state that has changed to the code that shows it.

// A refusal from before this tab was opened is no news.
let isFirstState = true;

/** @param {Object<string, any>} changed */
async function showChanges(changed) {
  if (changed.board) {
    document.querySelector("main").hidden = false;
    showHousing(changed.board.glass);
    showInputs(changed.board);
    showOutputs(changed.board);
    showGuesses(changed.board);
    resendLevels();
  }
  if (changed.state) {
    showProgress(changed.state);
    showInputValues(changed.state);
    showBrightness(changed.state);
  }
  if (changed.server) showRecording(changed.server);
  if ("findings" in changed) showFindings(changed.findings);
  if ("terminal" in changed) showReceived(changed.terminal);
  if (changed.notice && !isFirstState) showNotice(changed.notice.text);
  isFirstState = false;
  showStatus();
  if (changed.glass && parts.board) await showFrame(parts.board.glass, changed.glass);
}

followServer(showChanges);
