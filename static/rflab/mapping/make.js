// The dialog's controls. Each has a `data-key`, by which it keeps the focus when it is drawn again.

/**
 * Text goes in as text, never as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) node.setAttribute(name, value === true ? "" : String(value));
  }
  node.append(...children);
  return node;
}

/** @param {string} key @param {string} text @param {string} style @param {() => void} act */
export function button(key, text, style, act) {
  const node = make("button", { type: "button", class: `btn btn-sm btn-${style}`, "data-key": key }, text);
  // The second half of a double click would hit whatever has moved under the pointer.
  node.addEventListener("click", ({ detail }) => detail < 2 && act());
  return node;
}

/**
 * @param {string} key
 * @param {[string, string][]} options Each value with its label.
 * @param {string} value
 * @param {(value: string) => void} take
 */
export function select(key, options, value, take) {
  const listed = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  const node = make("select", { class: "form-select form-select-sm", "data-key": key });
  node.append(...listed.map(([known, label]) => make("option", { value: known }, label)));
  node.value = value;
  node.addEventListener("change", () => take(node.value));
  return node;
}

/** @param {string} key @param {string} value @param {(value: string) => void} take */
export function textBox(key, value, take, placeholder = "") {
  const attributes = { class: "form-control form-control-sm", "data-key": key, maxlength: 500, placeholder };
  const node = make("input", { ...attributes, autocomplete: "off" });
  node.value = value;
  node.addEventListener("input", () => take(node.value));
  return node;
}

/** @param {string} key @param {string} text @param {boolean} checked @param {(checked: boolean) => void} take */
export function tick(key, text, checked, take) {
  const node = make("input", { type: "checkbox", class: "form-check-input", "data-key": key, checked });
  node.addEventListener("change", () => take(node.checked));
  return make("label", { class: "tick-label" }, node, " ", text);
}

/** @param {string} text @param {HTMLElement} control */
export function labelled(text, control) {
  control.ariaLabel = text;
  return make("label", {}, make("span", {}, text), control);
}

/** @param {HTMLElement} box @param {string} key */
export function focusOn(box, key) {
  const control = box.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (control instanceof HTMLElement) control.focus();
  return control;
}

/** Fills `box` anew, and keeps the focus, the caret and the scroll. @param {HTMLElement} box @param {Node[]} children */
export function redraw(box, children) {
  const focused = document.activeElement;
  const key = focused instanceof HTMLElement && box.contains(focused) ? focused.dataset.key : undefined;
  const { scrollTop = 0, scrollLeft = 0 } = box.querySelector(".scroller") ?? {};
  const caret = focused instanceof HTMLInputElement ? [focused.selectionStart, focused.selectionEnd] : [null, null];
  box.replaceChildren(...children);
  box.querySelector(".scroller")?.scrollTo(scrollLeft, scrollTop);
  const again = key && focusOn(box, key);
  if (again instanceof HTMLInputElement && caret[0] !== null) again.setSelectionRange(caret[0], caret[1]);
}

/** @type {Record<string, [number, number]>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {number} value @param {number} least @param {number} most */
export const within = (value, least, most) => Math.min(Math.max(value, least), most);
