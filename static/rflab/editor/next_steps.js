// The buttons that the server offers with a result. Each sets inputs, or goes to the box where the next step is typed.

/** @param {any} page */
export function listenToSteps(page) {
  document.getElementById("findings")?.addEventListener("click", ({ target }) => {
    const { sets } = /** @type {HTMLElement} */ (target).dataset;
    if (sets) take(page, JSON.parse(sets));
  });
}

/** A link on the Results tab names a step. It is taken only if this page offers it too, and nothing is saved. */
export function takeLinkedStep() {
  const key = new URLSearchParams(location.search).get("step");
  if (!key) return;
  history.replaceState(null, "", location.pathname);
  /** @type {HTMLElement | null} */ (document.querySelector(`[data-step="${CSS.escape(key)}"]`))?.click();
}

/**
 * @param {any} page
 * @param {Record<string, string>} texts By the server's path.
 */
function take(page, texts) {
  for (const [path, text] of Object.entries(texts)) {
    const [first, index, field] = path.split(".");
    if (first === "radios") {
      page.radios[index].edit((/** @type {object} */ radio) => Object.assign(radio, { [field]: text }), [field]);
      continue;
    }
    const input = page.locate(path);
    if (input.type === "checkbox") input.checked = Boolean(text);
    else input.value = text;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }
}
