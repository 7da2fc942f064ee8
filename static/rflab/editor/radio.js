// One radio on the editor: its own fields, its grid and the tools under it.
import { Antennas } from "./antennas.js";
import { COLUMNS, MARKETS_SET } from "./channels.js";
import { checkbox } from "../lib/dom.js";
import { Grid } from "./grid.js";
import { gridActions, listen } from "./grid_input.js";
import { History } from "./history.js";
import { offerHousings } from "./housing_names.js";
import { OPTION_FIELDS } from "./option_texts.js";
import { Options } from "./options.js";

const SETS = [...new Set(COLUMNS.map(({ set }) => set).filter(Boolean))];
const isTick = (field) => field.type === "checkbox";
const textOf = (field) => (isTick(field) ? (field.checked ? "yes" : "") : field.value);

export class Radio {
  /** `on` has `commit`, `drawn`, `pairings`, `remove`, `complain`, `byMarket` and `showAllMarkets`. */
  constructor(data, mostRows, on) {
    this.id = data.id;
    this.on = on;
    this.node = document.getElementById("radio-template").content.firstElementChild.cloneNode(true);
    this.fields = [...this.node.querySelectorAll("[data-field]")];
    this.options = new Options(this.node.querySelector(".options"), { ...on, remember: (place) => this.history.remember(place) });
    offerHousings(this.node.querySelector("[data-field=housing]"));
    this.writeFields(data);
    // A field tells of a change only once it has changed, so `texts` has what it said before.
    this.history = new History(() => ({ ...this.read(), ...this.texts }), (state, place) => this.restore(state, place));

    const rows = data.rows.length ? data.rows.map((row) => ({ ...row })) : [{}];
    const measured = rows.some((row) => row.peak_dbm || row.average_dbm || row.field_dbuv_m);
    const toMeasure = data.field ? ["Field strength"] : ["Peak", ...(data.average ? ["Average"] : [])];
    const sets = new Set(measured ? [] : toMeasure);
    if (data.antennas?.length) sets.add("Signals");
    this.grid = new Grid(this.node.querySelector(".sheet"), rows, sets, this.history, on.drawn, () => {
      this.syncSwitches();
      on.commit();
    });
    this.commitCell = listen(this.grid, mostRows, on.complain);
    this.switches = SETS.map((set) => checkbox(set, false, (shown) => {
      if (!shown && this.grid.uses(set)) on.complain(`Empty the column “${set}” before you hide it.`);
      else if (!shown && set === MARKETS_SET) on.showAllMarkets();
      this.showSet(set, shown);
    }));
    this.node.querySelector(".columns").append(...this.switches);
    this.antennas = new Antennas(this.node.querySelector(".antennas"), (data.antennas ?? []).map((each) => ({ ...each })), this.grid, on.commit);
    this.showMore(false);
    this.listenToFields();

    const actions = {
      "more": () => this.showMore(this.node.querySelector(".more").hidden),
      "remove-radio": () => confirm(`Remove “${this.name}” and its channels${this.grid.filter.warning}?`) && on.remove(this),
      "add-antenna": () => this.addAntenna(),
      "add-option": () => this.options.add(),
      "by-market": () => on.byMarket(this),
      "all-markets": () => on.showAllMarkets(),
      ...gridActions(this.grid, () => on.complain("Select a cell of this radio first.")),
    };
    this.node.addEventListener("click", ({ target }) => actions[target.dataset.action]?.());
  }

  /** Outside the grid too, typing in one box is one step to undo. */
  listenToFields() {
    this.node.addEventListener("input", ({ target }) => {
      const { field, name } = target.dataset;
      // An antenna's name counts once it is finished.
      if (!field && (!target.closest(".antennas") || name === "name")) return;
      if (target !== this.typedIn) this.history.remember(this.placeOf(target));
      this.typedIn = target;
      if ((field ?? name) === "distance_mm") this.hasPlansDistance = false;
      if (this.fields.includes(target)) this.texts[field] = textOf(target);
    }, { capture: true });
    for (const type of ["change", "focusout"]) this.node.addEventListener(type, () => this.finishField());
    this.node.addEventListener("keydown", (event) => {
      if (event.defaultPrevented || !(event.ctrlKey || event.metaKey) || !/^[yz]$/i.test(event.key)) return;
      event.preventDefault();
      this.finishCell();
      this.history.undo(event.shiftKey || event.key === "y");
    });
  }

  placeOf(input) {
    const { field, name } = input.dataset;
    if (input.closest(".options")) return this.options.placeOf(input);
    return field ? [field] : ["antennas", input.closest("tr").sectionRowIndex, name];
  }

  /** Faces and edges take the place of the one distance, if that is only the plan's. */
  finishField() {
    const box = this.typedIn;
    this.typedIn = null;
    if (!this.hasPlansDistance || !box?.matches("[data-field=positions_mm], [data-name=positions_mm]") || !box.value.trim()) return;
    const data = this.read();
    (box.dataset.field ? data : data.antennas[box.closest("tr").sectionRowIndex]).distance_mm = "";
    this.show(data);
  }

  get fieldTexts() {
    return Object.fromEntries(this.fields.map((field) => [field.dataset.field, textOf(field)]));
  }

  writeFields(data) {
    for (const field of this.fields) {
      const text = data[field.dataset.field] ?? "";
      if (textOf(field) !== text && !(isTick(field) && field.checked && text)) field[isTick(field) ? "checked" : "value"] = text;
    }
    this.texts = this.fieldTexts;
    this.options.write(data);
  }

  /** `data` is from a save or a merge, so others may rely on any of it. */
  write(data) {
    this.grid.settleCopies();
    this.hasPlansDistance = false;
    this.show(data);
  }

  /** Make a `change` to the radio's state, as one step to undo. */
  edit(change, place) {
    const data = this.read();
    this.history.remember(place);
    change(data);
    this.restore(data, place);
  }

  /** Go to a step of the history. The focus stays in the radio, so that undoing can go on. */
  restore(data, place) {
    // Drawing takes the focus away, which must not count as an edit of what is drawn.
    document.activeElement?.blur();
    if (this.grid.filter.wouldHideChange(this.grid.rows, data.rows)) this.on.showAllMarkets();
    this.show(data);
    const input = this.input(place);
    if (input?.checkVisibility()) input.focus();
    else this.grid.focus({ row: place[0] === "rows" ? place[1] : 0, column: 0 });
    document.activeElement.select?.();
    this.on.pairings();
    this.on.commit();
  }

  show(data) {
    this.writeFields(data);
    this.antennas.write(data.antennas);
    this.grid.write(data.rows);
    this.syncSwitches();
  }

  read() {
    const copies = (parts) => parts.map((part) => ({ ...part }));
    return { ...this.fieldTexts, ...this.options.texts, id: this.id, antennas: copies(this.antennas.antennas), rows: copies(this.grid.rows) };
  }

  finishCell() {
    this.antennas.finishName();
    this.commitCell();
    this.finishField();
  }

  get name() {
    return this.fields[0].value.trim();
  }

  get hasAntennas() {
    return this.antennas.antennas.length > 0;
  }

  /** What described the radio's one antenna goes to the first of several. */
  addAntenna() {
    const moved = this.hasAntennas ? [] : this.fields.filter((field) => field.closest(".of-one"));
    // The choice would go to the radio's field, which the antennas hide.
    if (moved.some((field) => field.matches(".disputed"))) return this.on.complain("First choose between your value and theirs.");
    const first = Object.fromEntries(moved.map((field) => [field.dataset.field, field.value]));
    this.history.remember(["antennas", this.antennas.antennas.length, "gain_dbi"]);
    for (const field of moved) field.value = this.texts[field.dataset.field] = "";
    this.grid.sets.add("Signals");
    this.antennas.add(first);
    this.on.pairings();
  }

  showMore(shown) {
    this.node.querySelector(".more").hidden = !shown;
    this.node.querySelector("[data-action=more]").ariaExpanded = String(shown);
    this.syncSwitches();
  }

  showSet(set, shown) {
    this.grid.sets[shown ? "add" : "delete"](set);
    this.grid.anchor = null;
    this.grid.redraw();
    this.syncSwitches();
  }

  /** The tools for markets are out of sight until the device has several. */
  offerMarkets(hasSeveral) {
    this.hasSeveralMarkets = hasSeveral;
    this.syncSwitches();
  }

  showOnly(market) {
    const { filter, sets } = this.grid;
    if (!filter.market) this.hadMarketsColumn = sets.has(MARKETS_SET);
    if (!this.hadMarketsColumn) sets.delete(MARKETS_SET);
    this.grid.showOnly(market);
    this.syncSwitches();
  }

  syncSwitches() {
    const showsAll = !this.node.querySelector(".more").hidden;
    SETS.forEach((set, at) => {
      this.switches[at].firstChild.checked = this.grid.sets.has(set);
      const isRare = COLUMNS.some((column) => column.set === set && column.rare) && !(set === MARKETS_SET && this.hasSeveralMarkets);
      this.switches[at].hidden = !showsAll && !this.grid.sets.has(set) && isRare;
    });
    this.node.querySelector("[data-action=by-market]").hidden = !this.hasSeveralMarkets && !this.grid.sets.has(MARKETS_SET);
    const note = this.node.querySelector(".filtered");
    note.hidden = !this.grid.filter.market;
    note.firstElementChild.textContent = this.grid.filter.sentence;
    for (const label of this.node.querySelectorAll(".of-one")) label.hidden = this.hasAntennas && !label.querySelector("input").value;
    this.node.querySelector(".gist").textContent = this.node.querySelector(".gist").title = showsAll ? "" : this.folded();
  }

  /** What is filled in, and out of sight while the details are folded away. */
  folded() {
    const filled = this.fields.filter((field) => field.closest(".more") && textOf(field));
    const texts = filled.map((field) => field.closest("label").textContent.trim() + (isTick(field) ? "" : `: ${field.value}`));
    const antennas = this.antennas.antennas.map(({ name, gain_dbi: gain }) => (gain ? `${name} ${gain} dBi` : name));
    return [antennas.join(", "), this.options.gist, ...texts].filter(Boolean).join(" · ");
  }

  /** The input at ["gain_dbi"] or ["rows", "3", "tune_up"]. If it `reveals`, that is brought into sight. */
  input([first, row, name], reveals = true) {
    if (OPTION_FIELDS.includes(first)) {
      if (reveals) this.showMore(true);
      return this.options.input([first, row, name]);
    }
    if (first !== "rows") {
      const field = first === "antennas" ? this.antennas.input(row, name ?? "") : this.fields.find(({ dataset }) => dataset.field === first);
      if (reveals && field?.closest(".more")) this.showMore(true);
      return field;
    }
    if (reveals && this.grid.filter.hides(this.grid.rows[row])) this.on.showAllMarkets();
    const { set } = COLUMNS.find((column) => column.name === name) ?? {};
    if (reveals && set && !this.grid.sets.has(set)) this.showSet(set, true);
    return this.grid.body.rows[row]?.querySelector(`[data-name="${CSS.escape(name)}"]`);
  }
}
