// The mapping that is being made, and the server's latest account of it.
import { released } from "../lib/patch.js";
import { postSoon } from "../lib/session.js";
import { boundsOf } from "./sheet_surface.js";

/** @import { Answer, Correction, Figure, Mapping, Region, Site } from "./types.js" */

const TYPING_PAUSE_MS = 400;

/** @param {Site} site */
const keyOf = ({ page, box, cells }) => cells ?? `${page} ${box}`;

/** @param {Site} one @param {Site} other */
export function overlap(one, other) {
  const [first, second] = [one, other].map(({ page, box, cells }) => {
    if (box) return { sheet: String(page), left: box[0], top: box[1], right: box[2], bottom: box[3] };
    const bounds = boundsOf(cells ?? "");
    return { ...bounds, right: bounds.right + 1, bottom: bounds.bottom + 1 };
  });
  const isAcross = first.left < second.right && second.left < first.right;
  return first.sheet === second.sheet && isAcross && first.top < second.bottom && second.top < first.bottom;
}

export class Work {
  /** @type {Answer | undefined} */
  answer;
  fault = "";
  /** The table or the figure whose form is shown. @type {Region | Figure | undefined} */
  open;
  isChanged = false;
  /** The regions that the answer's tables are of. @type {Map<Region, Answer["tables"][number]>} */
  tables = new Map();
  #shown = { shown: 0, first_row: 0 };
  #asking = new AbortController();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;

  /**
   * @param {string} url
   * @param {Partial<Mapping>} mapping
   * @param {[string, string][]} fields What else was answered about the document.
   * @param {(isBusy: boolean) => void} draw
   */
  constructor(url, mapping, fields, draw) {
    this.url = url;
    /** @type {Mapping} */
    this.mapping = { regions: [], corrections: [], figures: [], ...mapping };
    this.fields = fields;
    this.draw = draw;
    this.open = this.mapping.regions[0] ?? this.mapping.figures[0];
  }

  /** Without the figures that have no value yet. */
  get json() {
    return JSON.stringify({ ...this.mapping, figures: this.mapping.figures.filter(({ text }) => text.trim()) });
  }

  /** @param {number} shown */
  show(shown, firstRow = 0) {
    this.#shown = { shown, first_row: firstRow };
    return this.#ask();
  }

  changed({ isTyped = false } = {}) {
    this.isChanged = true;
    this.stop();
    if (isTyped) this.#pause = setTimeout(() => this.#ask(), TYPING_PAUSE_MS);
    else this.#ask();
  }

  stop() {
    clearTimeout(this.#pause);
    this.#asking.abort();
  }

  /** @param {Region[]} regions */
  addRegions(regions) {
    // A table that is drawn over another is a second try at it.
    for (const region of regions) {
      for (const other of this.mapping.regions.filter((other) => overlap(region, other))) this.#drop(other);
    }
    const added = regions.map((region) => structuredClone(region));
    this.mapping.regions.push(...added);
    this.open = added[0] ?? this.open;
    this.changed();
  }

  /** It is likely of the same radio as the last, or its next channel. One that was left empty gives way. @param {Site} site */
  addFigure(site) {
    const { figures } = this.mapping;
    const { meaning = "", radio = "", mode = "", frequency = "" } = figures.at(-1) ?? {};
    const figure = { ...site, meaning: frequency ? meaning : "", text: "", radio, mode, frequency: "" };
    this.mapping.figures = [...figures.filter((other) => other.text.trim()), figure];
    this.open = figure;
    return figure;
  }

  /** @param {Region | Figure} part */
  remove(part) {
    this.#drop(part);
    this.open = this.mapping.regions.at(-1) ?? this.mapping.figures.at(-1);
    this.changed();
  }

  /** With `text` undefined, the cell is read as it is printed. @param {Site} site @param {string} [text] */
  correct(site, text) {
    /** @type {Correction[]} */
    const others = this.mapping.corrections.filter((correction) => keyOf(correction) !== keyOf(site));
    this.mapping.corrections = text === undefined ? others : [...others, { ...site, text }];
    this.changed();
  }

  /** Its cells will be others, so what was said of them no longer holds. @param {Region} region */
  cutAgain(region) {
    Object.assign(region, { header_rows: null, meanings: [], skipped_rows: [] });
    this.#dropCorrections(region);
    this.tables.delete(region);
    this.changed();
  }

  /** @param {Region | Figure} part */
  #drop(part) {
    const { mapping } = this;
    if (mapping.regions.includes(part)) this.#dropCorrections(part);
    mapping.regions = mapping.regions.filter((region) => region !== part);
    mapping.figures = mapping.figures.filter((figure) => figure !== part);
  }

  /** @param {Site} site */
  #dropCorrections(site) {
    this.mapping.corrections = this.mapping.corrections.filter((correction) => !site.box || !overlap(correction, site));
  }

  async #ask() {
    this.stop();
    this.#asking = new AbortController();
    const { signal } = this.#asking;
    const body = new FormData();
    for (const [name, value] of [...this.fields, ...Object.entries(this.#shown)]) body.append(name, String(value));
    const figures = this.mapping.figures.filter(({ text, meaning }) => text.trim() && meaning);
    body.set("mapping", JSON.stringify({ ...this.mapping, figures }));
    // A button that is drawn again between its press and its release is not clicked.
    released().then(() => signal.aborted || this.draw(true));
    /** @type {Answer} */
    const answer = await postSoon(this.url, body, /** @type {{}} */ ({ signal }));
    await released();
    if (signal.aborted) return;
    this.fault = answer.fault ?? "";
    if (!answer.fault) {
      this.answer = answer;
      this.#shown.shown = answer.shown;
      this.tables = new Map(this.mapping.regions.map((region, at) => [region, answer.tables[at]]));
      for (const [region, table] of this.tables) region.meanings = table.meanings;
    }
    this.draw(false);
  }
}
