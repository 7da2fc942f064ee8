// Shows the source of the editor's cell that has the focus.
import { SourcePanel } from "../documents/panel.js";
import { partAt } from "./merge.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

const UNSAVED = "Edited, and not saved yet. Once it is saved, you are its source.";

/** @param {Control} control */
function textOf(control) {
  const isEmptyTick = control instanceof HTMLInputElement && control.type === "checkbox" && !control.checked;
  return isEmptyTick ? "" : control.value;
}

/**
 * What the server calls the part that a control is in, and the parts within that.
 * @param {Control} control
 */
function kindsAt(control) {
  if (control.closest("#housings")) return ["housings"];
  if (control.closest(".coil")) return ["coils", "readings"];
  return ["radios", control.closest(".sheet") ? "channels" : "antennas"];
}

/**
 * The stored input that a control stands for. Null if the control holds something else by now.
 * @param {any} work
 * @param {Control} control
 */
function storedInput(work, control) {
  if (control.closest("#groups") || control.name === "together") {
    if (work.isUnsaved && work.page.groups.read() !== work.base.groups) return null;
    return { part: "", key: "0", field: work.stored.together === "never" ? "never_together" : "groups" };
  }
  const { path, name = "" } = work.page.focused;
  const stored = partAt(work.base, path).part;
  // A blank row, or a housing with no identifier, is never stored.
  if (!stored) return work.isUnsaved ? null : { part: kindsAt(control)[path.length - 1], key: "0", field: name };
  const before = stored[name] ?? "";
  // A cell of the antenna options holds only one entry of its input.
  const now = control.closest(".options") ? partAt(work.page.read(), path).part[name] : textOf(control);
  const isSame = control.type === "checkbox" ? Boolean(before) === Boolean(now) : before === now;
  if (work.isUnsaved && !isSame) return null;
  return { part: ["", ...kindsAt(control)][path.length], key: stored.key ?? "0", field: name };
}

/**
 * Gives what to call whenever the page's state may have changed.
 * @param {any} work
 */
export function followSource(work) {
  const panel = new SourcePanel();
  const follow = () => {
    const control = /** @type {Control} */ (document.activeElement);
    // A device that was never saved has no sources yet.
    if (!work.version || !control?.matches("#editor :is(input, select, textarea)")) return;
    const isSetting = control.closest(".columns, .market-ticks, #separations, .origin, #modules");
    if (isSetting) {
      if (panel.isShown) panel.say("No source is kept for a name or a setting.");
      return;
    }
    const input = storedInput(work, control);
    const query = input && new URLSearchParams({ ...input, version: work.version });
    if (query) panel.show(`${location.pathname}source/?${query}&panel`);
    else panel.say(UNSAVED);
  };
  document.addEventListener("focusin", follow);
  return follow;
}
