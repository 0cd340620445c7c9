// The findings, the hint, and what was guessed.

/**
 * @typedef {{rule: string, severity: string, count: number, html: string, is_provisional: boolean, is_tracing: boolean}} Finding
 */

/** @param {Finding} finding @returns {string} what changes while its article stays the same */
function progressText(finding) {
  const sentences = [];
  if (finding.is_provisional) sentences.push("A run that ended now would report this. It may yet go away.");
  else if (finding.count > 1) sentences.push(`${counted(finding.count, "time")} so far.`);
  if (finding.is_tracing) sentences.push("Looking for the source lines…");
  return sentences.join(" ");
}

/** @param {HTMLElement} holder @param {Finding} finding */
function showFinding(holder, finding) {
  fillFrom(holder, finding.html, () => {
    // The board wrote this markup as it does for report.html, with the user's text escaped.
    const template = document.createElement("template");
    template.innerHTML = finding.html;
    template.content.querySelector("h3").append(element("small", { class: "progress" }));
    return [template.content];
  });
  setText(holder.querySelector(".progress"), progressText(finding));
}

/** @param {{findings: Finding[], hint: string | null} | null} part */
function showFindings(part) {
  const findings = part?.findings ?? [];
  const list = byId("finding-list");
  const countOf = (/** @type {string} */ severity) => findings.filter((each) => each.severity === severity).length;
  const severities = ["error", "warning", "note"].filter(countOf);

  while (list.children.length > findings.length) list.lastChild.remove();
  while (list.children.length < findings.length) list.append(element("div", {}));
  findings.forEach((finding, index) => showFinding(list.children[index], finding));
  byId("no-findings").hidden = findings.length > 0;

  setText(byId("finding-counts"), severities.map((severity) => counted(countOf(severity), severity)).join(", "));
  byId("finding-counts").className = severities[0] ?? "";
  byId("finding-counts").hidden = findings.length === 0;
  setText(byId("hint"), part?.hint ?? "");
  byId("hint").hidden = !part?.hint;
}

/** @template T @param {string} id of a section @param {T[]} items @param {(item: T) => (Node | string)[]} contentOf */
function showListSection(id, items, contentOf) {
  byId(id).hidden = items.length === 0;
  fillFrom(byId(id).querySelector("ul"), items, () => items.map((item) => element("li", {}, ...contentOf(item))));
}

/** @param {{guesses: {what: string, text: string, flags: string}[], remarks: string[]}} board */
function showGuesses({ guesses, remarks }) {
  showListSection("guesses", guesses, ({ what, text, flags }) => [
    `${what}: ${text} `,
    flags ? element("small", {}, element("code", {}, `[${flags}]`)) : "",
  ]);
  showListSection("remarks", remarks, (remark) => [remark]);
}
