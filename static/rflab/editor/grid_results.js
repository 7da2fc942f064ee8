// A row's results in the grid: in full for one market, and a narrow column each for several.
import { element } from "../lib/dom.js";

export function resultHeads(markets) {
  const head = (name, text) => element("th", { scope: "col", class: name }, text);
  return markets.length > 1 ? markets.map((market) => head("outcome-head", market)) : [head("outcome-head", "Result and limit"), head("text-end", "Margin")];
}

export function resultCells(markets, results = []) {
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
