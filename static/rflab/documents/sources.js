// The page of all inputs: a value that is clicked, or gets the focus, shows its source in the panel.
import { SourcePanel } from "./panel.js";

const panel = new SourcePanel();
const inputs = /** @type {HTMLElement} */ (document.getElementById("inputs"));
const version = document.querySelector(".source-dock")?.getAttribute("data-version");

/** @param {Event} event */
function show({ target }) {
  const isValue = target instanceof HTMLAnchorElement && target.matches("[class^=from-]");
  if (isValue) panel.show(`${target.pathname}${target.search}&version=${version}&panel`);
  return isValue;
}

inputs.addEventListener("focusin", show);
inputs.addEventListener("click", (event) => {
  // With Enter or a modifier the link is followed, to the whole page.
  const isPlain = event.detail > 0 && !event.ctrlKey && !event.metaKey && !event.shiftKey;
  if (isPlain && show(event)) event.preventDefault();
});
