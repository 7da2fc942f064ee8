/** Build an element. Text goes in as text, never as markup. */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children);
  return node;
}

export function button(text, style, onclick) {
  return element("button", { type: "button", class: `btn btn-sm btn-${style}`, onclick }, text);
}

export function checkbox(text, checked, onchange) {
  const box = element("input", { type: "checkbox", class: "form-check-input", checked });
  box.addEventListener("change", () => onchange(box.checked));
  return element("label", {}, box, " ", text);
}

/** Draw `box` again under someone who is typing. The input with the same `data-key` gets the focus and the caret. */
export function keepingFocus(box, draw) {
  const input = document.activeElement;
  const { value, selectionStart, selectionEnd } = input;
  const key = box.contains(input) && input.dataset.key;
  draw();
  const again = key && box.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!again) return;
  again.focus({ preventScroll: true });
  if (again.value === value) again.setSelectionRange(selectionStart, selectionEnd);
}
