// The dialog: the document on the left, and on the right what has been marked on it.
import { figureForm } from "./figure_form.js";
import { button, focusOn, make, redraw, tick } from "./make.js";
import { PageSurface } from "./page_surface.js";
import { boundsOf, SheetSurface } from "./sheet_surface.js";
import { tableForm } from "./table_form.js";
import { overlap, Work } from "./work.js";

/** @import { Answer, Figure, Frame, Mapping, Region, Site, Surface } from "./types.js" */
/**
 * @typedef {{name: string, url: string, pictureUrl: (page: number) => string, mapping: Partial<Mapping>,
 *   fields: [string, string][], meanings: string[]}} Setting
 */

const NOTHING_YET =
  "Nothing is marked yet. Take a table that we found, draw round one, or point at a figure and type it.";
// A list that is open. To draw it again would close it under the pointer.
const DROPPED_DOWN = CSS.supports("selector(:open)") ? "select:open" : ":not(*)";
const ONLY_PICTURE = "This page has no text that can be read. Click each figure that counts, and type it.";

/** @param {Region | Figure} part @returns {part is Figure} */
const isFigure = (part) => "meaning" in part;

export class MappingDialog {
  #left = make("div", { class: "left" }, make("p", {}, "Opening the document…"));
  #hint = make("p", { class: "form-text my-1", id: "mapping-hint" });
  #tabs = make("div", { class: "bar parts", role: "group", "aria-label": "What is marked" });
  #form = make("div", { class: "form" });
  #status = make("div", { class: "status", role: "status" });
  /** @type {Surface | undefined} */
  #surface;
  /** The control that gets the focus once it is there. */
  #wanted = "";

  /** @param {Setting} setting @param {(json: string) => void} use */
  constructor(setting, use) {
    this.setting = setting;
    this.use = use;
    this.work = new Work(setting.url, setting.mapping, setting.fields, (isBusy) => this.#draw(isBusy));
    const only = tick("only", "Read only what is marked", this.work.mapping.only ?? false, (isOnly) => {
      this.work.mapping.only = isOnly;
      this.work.changed();
    });
    only.title = "Set aside the rest of the document, even where it can be read";
    const finish = button("use", "Use this mapping", "primary", () => this.#finish());
    finish.title = "Ctrl+Enter";
    this.node = make(
      "dialog",
      { class: "mapping", "aria-labelledby": "mapping-title" },
      make("h2", { id: "mapping-title" }, "Read by hand ", make("small", {}, setting.name)),
      this.#left,
      make("div", { class: "right" }, this.#tabs, this.#form),
      make(
        "footer",
        {},
        this.#status,
        only,
        button("cancel", "Cancel", "outline-secondary", () => this.#cancel()),
        finish,
      ),
    );
    this.node.addEventListener("cancel", (event) => {
      event.preventDefault();
      this.#cancel();
    });
    this.node.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#finish();
      // A browser lets no script stop the second Escape in a row from closing a dialog.
      if (event.key === "Escape" && !event.defaultPrevented && !this.node.querySelector(DROPPED_DOWN)) {
        event.preventDefault();
        this.#cancel();
      }
    });
    this.node.addEventListener("close", () => {
      this.work.stop();
      this.node.remove();
    });
  }

  open() {
    document.body.append(this.node);
    this.node.showModal();
    this.work.show(0);
  }

  #cancel() {
    if (!this.work.isChanged || confirm("Discard what you have marked?")) this.node.close();
  }

  #finish() {
    const unsaid = this.work.mapping.figures.find(({ text, meaning }) => text.trim() && !meaning);
    if (unsaid) {
      this.#openPart(unsaid, "figure-meaning");
      this.#say("Say which input this figure is, or remove it.", true);
      return;
    }
    this.node.close();
    if (this.work.isChanged) this.use(this.work.json);
  }

  /** @param {string} text @param {boolean} isProblem */
  #say(text, isProblem) {
    this.#status.textContent = text;
    this.#status.title = text;
    this.#status.classList.toggle("problem", isProblem);
  }

  /** @param {Site} site @param {boolean} isOneFigure */
  #choose(site, isOneFigure, printed = "") {
    if (isOneFigure || this.work.answer?.has_text === false) {
      const figure = this.work.addFigure(site);
      this.#openPart(figure, "figure-text");
      this.#form.querySelector("input")?.setAttribute("placeholder", printed.slice(0, 40) || "Such as 17.5");
    } else {
      this.#addRegions([site]);
    }
  }

  /** @param {Region[]} regions */
  #addRegions(regions) {
    this.#wanted = "meaning-0";
    this.work.addRegions(regions);
  }

  /** @param {Region | Figure} part */
  #openPart(part, wanted = "") {
    const { work } = this;
    work.open = part;
    this.#wanted = wanted;
    const shown = part.page ?? (work.answer?.sheets ?? []).indexOf(boundsOf(part.cells ?? "").sheet) + 1;
    if (shown && shown !== work.answer?.shown) work.show(shown);
    else this.#draw(false);
  }

  /** @param {Region | Figure} part */
  #labelOf(part) {
    const { regions, figures } = this.work.mapping;
    return isFigure(part) ? `Figure ${figures.indexOf(part) + 1}` : `Table ${regions.indexOf(part) + 1}`;
  }

  /** @param {Answer} answer @returns {Frame[]} */
  #frames(answer) {
    const { mapping, open } = this.work;
    const drafts = answer.drafts.flatMap((draft) =>
      draft.filter((site) => !mapping.regions.some((region) => overlap(site, region))).map((site) => ({ site, draft })),
    );
    return [
      ...drafts.map(({ site, draft }) => ({
        site,
        kind: /** @type {const} */ ("draft"),
        label: "Take this table",
        isOpen: false,
        open: () => this.#addRegions(draft),
      })),
      ...[...mapping.regions, ...mapping.figures].map((part) => ({
        site: part,
        kind: isFigure(part) ? /** @type {const} */ ("figure") : /** @type {const} */ ("table"),
        label: isFigure(part) ? String(mapping.figures.indexOf(part) + 1) : this.#labelOf(part),
        isOpen: part === open,
        open: () => this.#openPart(part),
      })),
    ];
  }

  /** @param {Answer} answer */
  #drawSurface(answer) {
    if (!this.#surface) {
      const choose = this.#choose.bind(this);
      const show = this.work.show.bind(this.work);
      this.#surface = answer.pages
        ? new PageSurface(this.setting.pictureUrl, choose, show)
        : new SheetSurface(choose, show);
      this.#hint.textContent = this.#surface.hint;
      this.#left.replaceChildren(this.#surface.node, this.#hint);
      this.#surface.focus();
    }
    this.#surface.draw(answer, this.#frames(answer));
  }

  #drawTabs() {
    const { work } = this;
    const parts = [...work.mapping.regions, ...work.mapping.figures].map((part, at) => {
      const value = isFigure(part) && part.text ? `: ${part.text.slice(0, 12)}` : "";
      const style = part === work.open ? "primary" : "outline-primary";
      const node = button(`part-${at}`, this.#labelOf(part) + value, style, () => this.#openPart(part));
      node.ariaPressed = String(part === work.open);
      return node;
    });
    const corrections = work.mapping.corrections.map(({ text, ...site }, at) => {
      const label = `Undo ${site.cells ?? `page ${site.page}`}: “${text.slice(0, 12)}”`;
      return button(`correction-${at}`, label, "outline-secondary", () => work.correct(site));
    });
    redraw(this.#tabs, [...parts, ...corrections]);
  }

  /** @param {boolean} isBusy */
  #draw(isBusy) {
    const { work } = this;
    const { answer, open } = work;
    const { meanings } = this.setting;
    this.node.ariaBusy = String(isBusy);
    if (answer) this.#drawSurface(answer);
    else if (work.fault) this.#left.replaceChildren();
    this.#drawTabs();
    const focused = document.activeElement;
    const isInUse =
      focused instanceof HTMLElement && ("correcting" in focused.dataset || focused.matches(DROPPED_DOWN));
    if (!open)
      redraw(this.#form, answer ? [make("p", {}, answer.has_text === false ? ONLY_PICTURE : NOTHING_YET)] : []);
    else if (isFigure(open)) this.#drawFigure(open);
    else if (!isInUse && (!isBusy || !work.tables.has(open))) {
      redraw(this.#form, tableForm(work, open, meanings));
      this.#figureDrawn = undefined;
    }
    if (!open) this.#figureDrawn = undefined;
    if (this.#wanted && focusOn(this.#form, this.#wanted)) this.#wanted = "";
    if (document.activeElement === document.body) this.#surface?.focus();
    const problems = work.fault ? [work.fault] : (answer?.problems ?? []);
    this.#say(problems.join(" ") || (answer?.gives ?? ""), problems.length > 0);
  }

  /** @type {Figure | undefined} */
  #figureDrawn;

  /** Nothing in its form comes from the server, so it is left alone while a person types. @param {Figure} figure */
  #drawFigure(figure) {
    if (this.#figureDrawn !== figure)
      this.#form.replaceChildren(...figureForm(this.work, figure, this.setting.meanings));
    this.#figureDrawn = figure;
  }
}
