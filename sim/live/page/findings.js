// The findings, the hint, and what was guessed.

/**
 * @typedef {{rule: string, severity: string, html: string, is_provisional: boolean, is_tracing: boolean}} Finding
 */

/** @param {Finding} finding @returns {string} what a finished run's report has no need to say */
function progressText(finding) {
  const sentences = [];
  if (finding.is_provisional) sentences.push("A run that ended now would report this. It may yet go away.");
  if (finding.is_tracing) sentences.push("Looking for the source lines…");
  return sentences.join(" ");
}

/** @param {Finding} finding @returns {HTMLElement} */
function findingArticle(finding) {
  // The board wrote this markup as it does for report.html, with the user's text escaped.
  const template = document.createElement("template");
  template.innerHTML = finding.html;
  template.content.querySelector("h3").append(element("small", {}, progressText(finding)));
  return template.content.firstElementChild;
}

/**
 * A finding's count goes up all the time. Its other parts are left alone, so that the user can
 * select the fix or a source line.
 * @param {HTMLElement | undefined} shown
 * @param {HTMLElement} article
 */
function updateArticle(shown, article) {
  if (!shown) {
    byId("finding-list").append(article);
  } else if (shown.id !== article.id || shown.className !== article.className || shown.children.length !== article.children.length) {
    shown.replaceWith(article);
  } else {
    [...article.children].forEach((child, index) => {
      if (!child.isEqualNode(shown.children[index])) shown.children[index].replaceWith(child);
    });
  }
}

/** @param {{findings: Finding[], hint: string | null, remarks: string[]} | null} part */
function showFindings(part) {
  const findings = part?.findings ?? [];
  const list = byId("finding-list");
  const countOf = (/** @type {string} */ severity) => findings.filter((each) => each.severity === severity).length;
  const severities = ["error", "warning", "note"].filter(countOf);

  while (list.children.length > findings.length) list.lastChild.remove();
  findings.forEach((finding, index) => updateArticle(list.children[index], findingArticle(finding)));
  byId("no-findings").hidden = findings.length > 0;
  setText(byId("finding-remarks"), part?.remarks.join("\n") ?? "");

  const counts = severities.map((severity) => counted(countOf(severity), severity)).join(", ");
  const worst = findings.find((finding) => finding.severity === severities[0]);
  setText(byId("finding-counts"), worst ? `${counts}: ${worst.rule}${findings.length > 1 ? ", …" : ""}` : "");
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
