// The buttons that the server offers with a result. Each sets inputs, or goes to the box where the next step is typed.

/** @import { RadioState } from "./parts.js" */
/** @typedef {(radio: number, channel: number) => string} ChannelId The row's id for a channel as the server counts. */

/**
 * @param {any} page
 * @param {ChannelId} channelId
 */
export function listenToSteps(page, channelId) {
  document.getElementById("findings")?.addEventListener("click", ({ target }) => {
    const { sets } = /** @type {HTMLElement} */ (target).dataset;
    if (sets) take(page, JSON.parse(sets), channelId);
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
 * What it does to one radio is one step to undo.
 * @param {any} page
 * @param {Record<string, string>} texts By the server's path.
 * @param {ChannelId} channelId
 */
function take(page, texts, channelId) {
  /** @type {Map<number, [string[], string][]>} */
  const byRadio = new Map();
  for (const [path, text] of Object.entries(texts)) {
    const [first, index, ...place] = path.split(".");
    if (first === "radios") byRadio.set(Number(index), [...(byRadio.get(Number(index)) ?? []), [place, text]]);
    else setField(page.locate(path), text);
  }
  for (const [index, changes] of byRadio) {
    /** @param {RadioState} radio */
    const change = (radio) => {
      for (const [[field, channel, cell], text] of changes) {
        const part = cell ? radio.rows.find(({ id }) => id === channelId(index, Number(channel))) : radio;
        if (part) part[cell ?? field] = text;
      }
    };
    const [[[field, channel, cell]]] = changes;
    const { rows } = /** @type {RadioState} */ (page.radios[index].read());
    const row = cell && rows.findIndex(({ id }) => id === channelId(index, Number(channel)));
    page.radios[index].edit(change, cell ? [field, row, cell] : [field]);
  }
}

/**
 * @param {HTMLInputElement} input
 * @param {string} text
 */
function setField(input, text) {
  if (input.type === "checkbox") input.checked = Boolean(text);
  else input.value = text;
  input.dispatchEvent(new Event("change", { bubbles: true }));
}
