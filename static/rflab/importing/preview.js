// Draw the server's preview over the last one.
import { element } from "../lib/dom.js";
import { patchChildren } from "../lib/patch.js";

const LISTS_FILLED_AHEAD = 100;
const OFFERS_SHOWN = 4;
export const preview = document.getElementById("preview");

/** A file can have thousands of these lists, so beyond the first, each gets its options when it is reached. */
function fill(select, root) {
  if (!select.dataset.list) return;
  const list = root.querySelector(`#${select.dataset.list}`) ?? document.getElementById(select.dataset.list);
  const had = new Set([select.dataset.without, ...[...select.options].map((option) => option.value)]);
  select.append(...[...list.options].filter((option) => !had.has(option.value)).map((option) => option.cloneNode(true)));
}

for (const name of ["focusin", "pointerdown"]) {
  preview.addEventListener(name, ({ target }) => target.matches("select") && fill(target, preview));
}

export function drawPreview(html) {
  const fresh = element("div");
  // Rendered, and escaped, by the server's template.
  fresh.innerHTML = html;
  const focused = document.activeElement;
  fresh.querySelectorAll("select").forEach((select, at) => {
    if (at < LISTS_FILLED_AHEAD || select.name === focused.name) fill(select, fresh);
    select.value = select.dataset.chosen;
  });
  const around = [];
  for (let node = focused; preview.contains(node); node = node.parentElement) around.push(node);
  patchChildren(preview, fresh);
  // A button goes once it has been answered. The keyboard carries on from where it stood.
  const nearest = around.find((node) => node.isConnected);
  if (nearest && nearest !== focused) focus(nearest);
}

function focus(node) {
  if (!node.hasAttribute("tabindex")) node.tabIndex = -1;
  node.focus({ preventScroll: true });
}

export function goTo(selector) {
  const node = preview.querySelector(selector);
  node?.scrollIntoView({ block: "center", inline: "nearest" });
  if (node) focus(node);
}

/** Under each box: what the text gave and is in use, and a button for whatever else it gives. */
export function drawOffers(form, answers, offers = {}, taken = {}) {
  for (const place of form.querySelectorAll("[data-offers]")) {
    const box = form.elements[place.dataset.offers];
    const inUse = box.value ? [] : (taken[box.name] ?? []);
    const others = (offers[box.name] ?? []).filter((value) => value !== box.value.trim().toUpperCase() && !inUse.includes(value));
    const offer = (value, text) => element("button", { type: "button", class: "btn btn-sm btn-outline-primary", "data-box": box.name, value }, text);
    const fresh = element("div", {}, ...others.slice(0, OFFERS_SHOWN).map((value) => offer(value, `Use ${value} from the text`)));
    if (inUse.length) fresh.prepend(element("p", { class: "taken" }, `${inUse.slice(0, OFFERS_SHOWN).join(", ")} taken from the text`));
    if (box.value && answers.filled(box)) fresh.prepend(offer("", `Undo ${box.value}`));
    patchChildren(place, fresh);
    box.placeholder = inUse.length === 1 ? inUse[0] : "";
  }
}

export function say(message, style = "danger") {
  preview.querySelector("#said")?.remove();
  const said = element("p", { id: "said", class: `alert alert-${style}`, role: "alert" }, message);
  preview.prepend(said);
  if (style !== "secondary") said.scrollIntoView({ block: "nearest" });
}
