// Bring a part of the page up to date in place. What stays the same keeps its node, and so its focus, caret and folds.

const keyOf = (node) => `${node.nodeName} ${node.id || node.dataset?.key || node.name || ""}`;

function patchAttributes(old, fresh) {
  const isTheUsers = (name) => name === "open" || name === "tabindex";
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name) && !isTheUsers(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
}

function patchNode(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  const { value, checked } = fresh;
  patchAttributes(old, fresh);
  patchChildren(old, fresh);
  if (old.matches("input, select") && old.value !== value) old.value = value;
  if (old.matches("input")) old.checked = checked;
}

/** Give `old` the children of `fresh`, which is used up. */
export function patchChildren(old, fresh) {
  const spare = new Map();
  for (const child of [...old.childNodes].reverse()) {
    const key = keyOf(child);
    if (!spare.has(key)) spare.set(key, []);
    spare.get(key).push(child);
  }
  const children = [...fresh.childNodes].map((child) => {
    const kept = spare.get(keyOf(child))?.pop();
    if (kept) patchNode(kept, child);
    return kept ?? child;
  });
  for (const child of [...spare.values()].flat()) child.remove();
  // Moving an element would take its focus, so the text between elements gives way.
  let next = old.firstChild;
  for (const child of children) {
    while (child.parentNode === old && next !== child && next.nodeType === Node.TEXT_NODE) {
      const text = next;
      next = text.nextSibling;
      text.remove();
    }
    if (child === next) next = next.nextSibling;
    else old.insertBefore(child, next);
  }
}

const LONGEST_PRESS_MS = 3000;
let press = Promise.resolve();

document.addEventListener("pointerdown", ({ target }) => {
  // A list that opens keeps the release to itself.
  if (target.closest("select")) return;
  press = new Promise((resolve) => {
    // After the click that follows the release.
    const release = () => setTimeout(resolve);
    for (const name of ["pointerup", "pointercancel"]) document.addEventListener(name, release, { once: true });
    setTimeout(resolve, LONGEST_PRESS_MS);
  });
}, { capture: true });

/** Wait until no button is held down. What moves between a press and its release is not clicked. */
export function released() {
  return press;
}
