// The filter of a suite's runs. All else on the page is complete without it. It follows page.js.

/**
 * The words that ask for a result, and the values of `data-status` that they ask for. A broken run
 * has failed too, as the counts say.
 * @type {{words: string[], statuses: string[]}[]}
 */
const RESULT_WORDS = [
  { words: ["failed", "failing", "failures"], statuses: ["failed", "broken"] },
  { words: ["passed", "passing", "passes"], statuses: ["passed"] },
  { words: ["broken"], statuses: ["broken"] },
  { words: ["skipped"], statuses: ["not run"] },
];

/** The start of a word stands for it from this length: "fail", "pass". */
const SHORTEST_RESULT_WORD = 4;

/** @typedef {{row: HTMLTableRowElement, status: string, text: string}} Run */

/**
 * A word for a result is not looked for in the text, where "fail" would find "--fail-fast".
 * @param {string} typed one word, in lower case
 * @returns {(run: Run) => boolean}
 */
function testFor(typed) {
  const result = typed.length >= SHORTEST_RESULT_WORD &&
    RESULT_WORDS.find(({ words }) => words.some((word) => word.startsWith(typed)));
  return result ? (run) => result.statuses.includes(run.status) : (run) => run.text.includes(typed);
}

/** @param {HTMLTableRowElement} row @returns {Run} */
function readRun(row) {
  const parts = row.querySelectorAll(".badge, .name, .reason code, .slack");
  const texts = [row.cells[1].title, ...Array.from(parts, (part) => part.textContent)];
  return { row, status: row.dataset.status, text: texts.join(" ").toLowerCase() };
}

function startFilter() {
  const search = byId("search");
  const runs = Array.from(document.querySelectorAll("#runs tbody tr"), readRun);
  followValue(search, () => {
    const tests = (search.value.toLowerCase().match(/\S+/g) ?? []).map(testFor);
    for (const run of runs) run.row.hidden = !tests.every((test) => test(run));
    const shown = runs.filter((run) => !run.row.hidden).length;
    byId("matches").textContent = tests.length ? `${shown} of ${runs.length} shown` : "";
  });
  search.hidden = false;
}

startFilter();
