// A row's results in the grid: in full for one market, and a narrow column each for several.
import { element } from "../lib/dom.js";

// Beyond this, a column has room for a verdict's sign with its margin, or else for its word.
const MOST_IN_WORDS = 3;

export function resultTracks({ length }) {
  if (length < 2) return "minmax(9rem, 27%) minmax(4.2rem, 5.2rem)";
  return `repeat(${length}, ${length > MOST_IN_WORDS ? "minmax(5.4rem, 6rem)" : "minmax(7.2rem, 11rem)"})`;
}

export function resultHeads(markets) {
  const head = (name, text) => element("th", { scope: "col", class: name }, text);
  if (markets.length > MOST_IN_WORDS) return markets.map((market) => head("brief", market));
  return markets.length > 1 ? markets.map((market) => head("outcome-head", market)) : [head("outcome-head", "Result and limit"), head("text-end", "Margin")];
}

function briefCell(result) {
  if (!result) return element("td", { class: "result" });
  const { verdict, label, margin, text, why } = result;
  const hasSign = margin && ["pass", "fail"].includes(verdict);
  const content = hasSign ? [element("span", { class: "visually-hidden" }, `${label} `), margin] : [label];
  return element("td", { class: "result brief", title: `${label}. ${text} ${why}`.trim() }, element("span", { class: `verdict verdict-${verdict}` }, ...content));
}

export function resultCells(markets, results = []) {
  if (markets.length > MOST_IN_WORDS) return markets.map((_, at) => briefCell(results[at]));
  const cell = (result, ...content) => (result
    ? element("td", { class: "result", title: `${result.text} ${result.why}`.trim() }, element("span", { class: `verdict verdict-${result.verdict}` }, result.label), " ", ...content)
    : element("td", { class: "result" }));
  if (markets.length > 1) return markets.map((_, at) => cell(results[at], element("span", { class: "aside" }, results[at]?.margin ?? "")));
  const [only] = results;
  return [cell(only, only?.text), element("td", { class: "margin" }, only ? only.margin || "–" : "")];
}

export function showMarks(line, marks) {
  for (const input of line.querySelectorAll("[data-finding]")) {
    input.removeAttribute("data-finding");
    input.removeAttribute("title");
  }
  // The errors come first, and must not be painted over.
  for (const { name, severity, message } of marks.toReversed()) {
    const input = line.querySelector(`[data-name="${CSS.escape(name)}"]`);
    if (input) [input.dataset.finding, input.title] = [severity, message];
  }
}
