// One coil on the editor: its own fields, and the grid of its readings.
import { element } from "../lib/dom.js";
import { Grid } from "./grid.js";
import { gridActions, listen } from "./grid_input.js";
import { History } from "./history.js";
import { offerHousings } from "./housing_names.js";
import { filledReadings, MAGNETIC, READINGS } from "./readings.js";

/** @import { CoilState, Part } from "./parts.js" */
/** @typedef {(string | number)[]} Place Such as ["probe"], or ["readings", 3, "e_v_m"] for the grid's fourth row. */

const OF_PROBE = ["probe", "probe_size_mm", "probe_calibrated", "uncertainty"];

/** @param {HTMLInputElement} field */
const textOf = (field) => (field.type === "checkbox" ? (field.checked ? "yes" : "") : field.value);
/** @param {Part[]} parts */
const copies = (parts) => parts.map((part) => ({ ...part }));

export class Coil {
  /**
   * @param {CoilState} data
   * @param {number} mostRows
   * @param {Record<"commit" | "drawn" | "pairings" | "remove" | "complain" | "leadToImport", Function>} on
   */
  constructor(data, mostRows, on) {
    this.id = data.id;
    this.on = on;
    const template = /** @type {HTMLTemplateElement} */ (document.getElementById("coil-template"));
    this.node = /** @type {HTMLElement} */ (template.content.firstElementChild?.cloneNode(true));
    this.fields = /** @type {HTMLInputElement[]} */ ([...this.node.querySelectorAll("[data-field]")]);
    this.unit = /** @type {HTMLSelectElement} */ (this.node.querySelector(".columns select"));
    this.unit.append(...MAGNETIC.map(({ set }) => element("option", {}, set)));
    /** @type {Part} What the fields said before the one that now tells of a change. */
    this.texts = {};
    /** @type {HTMLElement | null} */
    this.typedIn = null;
    this.history = new History(
      () => ({ ...this.read(), ...this.texts }),
      (/** @type {any} */ state, /** @type {any} */ place) => this.restore(state, place),
    );
    const [table, units] = [this.node.querySelector(".sheet"), new Set([MAGNETIC[0].set])];
    /** @type {any} */
    this.grid = new Grid(table, [{}], units, this.history, on.drawn, on.commit, /** @type {any} */ (READINGS));
    this.commitCell = listen(this.grid, mostRows, on.complain, on.leadToImport);
    this.show(data);
    this.listen();
  }

  listen() {
    /** @type {Record<string, () => unknown>} */
    const actions = {
      ...gridActions(this.grid, () => this.on.complain("Select a cell of this coil first.")),
      "add-series": () => this.addSeries(),
      "remove-coil": () => confirm(`Remove “${this.name}” and its readings?`) && this.on.remove(this),
    };
    this.node.addEventListener("click", ({ target }) => {
      actions[/** @type {HTMLElement} */ (target).dataset.action ?? ""]?.();
    });
    this.unit.addEventListener("change", () => this.chooseUnit(this.unit.value));
    for (const field of this.fields) {
      const name = field.dataset.field ?? "";
      if (name === "housing") offerHousings(field);
      field.addEventListener("input", () => {
        if (field !== this.typedIn) this.history.remember([name]);
        this.typedIn = field;
        this.texts[name] = textOf(field);
      });
      for (const type of ["change", "blur"]) field.addEventListener(type, () => this.finishCell());
    }
    this.node.addEventListener("keydown", (event) => {
      if (event.defaultPrevented || !(event.ctrlKey || event.metaKey) || !/^[yz]$/i.test(event.key)) return;
      event.preventDefault();
      this.finishCell();
      this.history.undo(event.shiftKey || event.key === "y");
    });
  }

  get name() {
    return this.fields[0].value.trim();
  }

  /** What a further coil starts with, since one probe measures a whole product. */
  get probe() {
    return Object.fromEntries(OF_PROBE.map((name) => [name, this.texts[name]]));
  }

  /** @param {string} unit */
  startInUnit(unit) {
    this.showUnits([unit]);
    this.unit.value = unit;
  }

  /** @returns {CoilState} */
  read() {
    const texts = Object.fromEntries(this.fields.map((field) => [field.dataset.field, textOf(field)]));
    return { ...texts, id: this.id, readings: copies(this.grid.rows) };
  }

  /** @param {CoilState} data From a save or a merge, so others may rely on any of it. */
  write(data) {
    this.grid.settleCopies();
    this.show(data);
  }

  /** @param {CoilState} data */
  show(data) {
    for (const field of this.fields) {
      const name = field.dataset.field ?? "";
      const text = data[name] ?? "";
      this.texts[name] = text;
      if (field.type === "checkbox") field.checked = Boolean(text);
      else if (field.value !== text) field.value = text;
    }
    this.grid.write(data.readings);
    const used = this.unitsInUse;
    if (used.length && used.length < this.grid.sets.size) this.showUnits(used.map(({ set }) => set));
    this.unit.value = this.magneticColumn.set;
  }

  /**
   * Go to a step of the history. The focus stays in the coil, so that undoing can go on.
   * @param {CoilState} data
   * @param {Place} place
   */
  restore(data, [first, row, name]) {
    // Drawing takes the focus away, which must not count as an edit of what is drawn.
    /** @type {HTMLElement} */ (document.activeElement)?.blur();
    this.show(data);
    if (first === "readings") this.grid.focus({ row, column: this.columnOf(String(name)) });
    else this.input([first])?.focus();
    this.on.pairings();
    this.on.commit();
  }

  finishCell() {
    this.commitCell();
    this.typedIn = null;
  }

  get unitsInUse() {
    return MAGNETIC.filter(({ set }) => this.grid.uses(set));
  }

  get magneticColumn() {
    return MAGNETIC.find(({ set }) => this.grid.sets.has(set)) ?? MAGNETIC[0];
  }

  /** @param {string[]} units */
  showUnits(units) {
    this.grid.sets = new Set(units);
    this.grid.redraw();
  }

  /**
   * The unit says what the probe showed, so figures are never converted.
   * @param {string} unit
   */
  chooseUnit(unit) {
    const [old, ...others] = this.unitsInUse;
    const chosen = MAGNETIC.find(({ set }) => set === unit);
    if (!old || others.length || !chosen || old === chosen) return this.showUnits([unit]);
    if (!confirm(`Are the figures under “${old.title}” in ${unit}? They will be kept as they are, not converted.`)) {
      this.unit.value = old.set;
      return;
    }
    const data = this.read();
    const place = ["readings", 0, chosen.name];
    this.history.remember(place);
    data.readings = data.readings.map(({ [old.name]: text = "", ...row }) => ({ ...row, [chosen.name]: text }));
    this.restore(data, place);
  }

  /** The positions once more, for another load or frequency. Only the load is left for the user to say. */
  addSeries() {
    const rows = filledReadings(this.grid.rows);
    const last = new Map(rows.map((row) => [row.probe_position, row]));
    const added = [...last.values()].map(({ probe_position, probe_distance_mm, frequency_mhz }) => ({
      probe_position,
      probe_distance_mm,
      frequency_mhz,
    }));
    this.grid.remember();
    this.grid.replaceRows([...rows, ...added], { row: rows.length, column: this.columnOf("load") });
    this.grid.markCopied(rows.length);
  }

  /**
   * A magnetic field that is asked for in one unit is typed in the one that is shown.
   * @param {string} name
   */
  shownName(name) {
    const isHidden = MAGNETIC.some((column) => column.name === name && !this.grid.sets.has(column.set));
    return isHidden ? this.magneticColumn.name : name;
  }

  /** @param {string} name */
  columnOf(name) {
    return this.grid.columnOf(this.shownName(name));
  }

  /**
   * The input at the rest of a path of the server's, which does not count blank rows.
   * @param {Place} place
   * @returns {HTMLElement | undefined}
   */
  input([first, index, name]) {
    if (first !== "readings") return this.fields.find(({ dataset }) => dataset.field === first);
    const row = index === undefined ? 0 : this.grid.rows.indexOf(filledReadings(this.grid.rows)[Number(index)]);
    return this.grid.inputAt({ row, column: Math.max(0, this.columnOf(String(name))) });
  }
}
