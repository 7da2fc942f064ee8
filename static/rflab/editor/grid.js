// A radio's channels, or a coil's readings, as a table of inputs. `rows` is the truth; the table is drawn from it.
import { CHANNELS, isFilled, MARKETS_SET, modeOf } from "./channels.js";
import { element } from "../lib/dom.js";
import { RowFilter } from "./grid_filter.js";
import { resultCells, resultHeads, resultTracks, showMarks } from "./grid_results.js";
import { ColumnWidths } from "./grid_widths.js";
import { newId } from "./state.js";

// A row's cells that the user did not type, each with the grid's `round` at that time. JSON leaves symbols out.
const COPIED = Symbol("copied");

export class Grid {
  constructor(table, rows, sets, history, onDraw, onChange, kind = CHANNELS) {
    Object.assign(this, { table, rows, sets, history, onDraw, onChange, kind, markets: [], round: 0, filter: new RowFilter() });
    this.body = table.tBodies[0];
    // The cell with the focus, and the far corner of the selection.
    this.anchor = this.corner = null;
    this.draw();
  }

  get columns() {
    return this.kind.columns.filter((column) => !column.set || this.sets.has(column.set));
  }

  isFilled(row) {
    return this.kind.columns.some(({ name }) => this.rows[row][name]);
  }

  uses(set) {
    return this.kind.columns.some((column) => column.set === set && this.rows.some((row) => row[column.name]?.trim()));
  }

  draw() {
    // Nothing that will be saved is ever out of sight.
    for (const { set } of this.kind.columns) if (set && this.uses(set)) this.sets.add(set);
    if (this.filter.market) this.sets.add(MARKETS_SET);
    this.filter.follow(this.rows);
    const columns = this.columns;
    this.widths = new ColumnWidths(this.table, columns, this.rows);
    this.table.style.setProperty("--results", resultTracks(this.markets));
    const head = (name, ...content) => element("th", { scope: "col", class: name }, ...content);
    const unseen = (text) => element("span", { class: "visually-hidden" }, text);
    const results = resultHeads(this.markets);
    if (this.markets.length < 2) this.kind.resultTitles?.forEach((title, at) => (results[at].textContent = title));
    this.table.tHead.replaceChildren(element("tr", {},
      head("number", unseen("Row")),
      ...columns.map(({ title, text }) => head(!text && "text-end", title)),
      ...results, head(false, unseen("Remove"))));
    this.body.replaceChildren(...this.rows.map((row, at) => this.drawRow(row, at, columns)));
    this.onDraw();
  }

  /** Show the rows of one `market`, or with none all of them. */
  showOnly(market) {
    this.filter.choose(market, this.rows);
    this.redraw();
  }

  /** The indexes of the rows that are in sight. Nothing that is done in the grid touches another. */
  get shown() {
    return [...this.rows.keys()].filter((at) => !this.filter.hides(this.rows[at]));
  }

  /** The row that is `count` below `row` to the eye, or above it, as far as there are any. */
  below(row, count) {
    const { shown } = this;
    const from = shown.findIndex((at) => at >= row);
    return shown[Math.max(0, Math.min((from < 0 ? shown.length : from) + count, shown.length - 1))];
  }

  /** Draw again under someone who is typing: the same cell gets the focus, with the same caret. */
  redraw(rows = this.rows) {
    const input = this.body.contains(document.activeElement) && document.activeElement;
    const id = input && this.rows[this.placeOf(input).row].id;
    const caret = input && [input.selectionStart, input.selectionEnd];
    this.isRedrawing = true;
    this.rows = rows;
    this.anchor = null;
    this.draw();
    const again = input && this.body.rows[rows.findIndex((row) => row.id === id)]?.querySelector(`[data-name="${input.dataset.name}"]`);
    if (again) again.focus({ preventScroll: true });
    if (again) again.setSelectionRange(...caret);
    this.isRedrawing = false;
  }

  write(rows) {
    const copies = rows.length ? rows.map((row) => ({ ...row })) : [{}];
    const hasHidden = this.kind.columns.some(({ name, set }) => set && !this.sets.has(set) && rows.some((row) => row[name]));
    const hiddenCount = this.filter.count;
    this.filter.follow(copies);
    if (hasHidden || hiddenCount !== this.filter.count || copies.length !== this.rows.length || copies.some(({ id }, at) => id !== this.rows[at].id)) return this.redraw(copies);
    const [old, columns] = [this.rows, this.columns];
    this.rows = copies;
    copies.forEach((row, at) => columns.forEach(({ name }, column) => {
      if ((row[name] ?? "") === (old[at][name] ?? "")) return;
      const input = this.inputAt({ row: at, column });
      const isSelected = input === document.activeElement && input.selectionEnd - input.selectionStart === input.value.length;
      input.value = row[name] ?? "";
      this.widths.makeRoom(column, input.value);
      if (isSelected) input.select();
    }));
  }

  /** `resultOf` gives a row's result by its id. Only the rows whose result differs are touched. */
  showResults(all, resultOf) {
    const only = all.indexOf(this.filter.market?.name);
    const narrowed = (list) => (only < 0 ? list : list?.slice(only, only + 1));
    const markets = narrowed(all);
    const columnsOf = (names) => (names.length > 1 ? names.join() : "");
    const hasOtherColumns = columnsOf(markets) !== columnsOf(this.markets);
    this.markets = markets;
    if (hasOtherColumns) this.redraw();
    [...this.body.rows].forEach((line, at) => {
      const result = resultOf(this.rows[at].id);
      if (result === line.result) return;
      const [before, text] = [line.resultText, JSON.stringify(result && [result.cells, result.marks])];
      Object.assign(line, { result, resultText: text });
      if (text === before) return;
      const old = line.querySelectorAll(".result, .margin");
      resultCells(markets, narrowed(result?.cells)).forEach((cell, index) => old[index].replaceWith(cell));
      showMarks(line, result?.marks ?? []);
    });
  }

  drawRow(row, at, columns) {
    row.id ??= newId();
    const cells = columns.map(({ name, title, text, hint, blank, list }) => element("td", {}, element("input", {
      value: row[name] ?? "", "data-name": name, class: !text && "figure", spellcheck: "false",
      "aria-label": `${title}, row ${at + 1}`, placeholder: blank ?? ((at === 0 && hint) || false), list: list ?? false,
    })));
    return element("tr", { hidden: this.filter.hides(row) },
      element("th", { scope: "row", class: "number" }, at + 1), ...cells,
      ...resultCells(this.markets),
      element("td", {}, element("button", { type: "button", class: "remove", tabindex: -1, "aria-label": `Remove row ${at + 1}` }, "×")));
  }

  placeOf(input) {
    return { row: input.closest("tr").sectionRowIndex, column: input.parentElement.cellIndex - 1 };
  }

  inputAt({ row, column }) {
    return this.body.rows[row]?.cells[column + 1]?.querySelector("input");
  }

  clamp({ row, column }) {
    return { row: this.below(row, 0), column: Math.max(0, Math.min(column, this.columns.length - 1)) };
  }

  focus(place) {
    const input = this.inputAt(this.clamp(place));
    input?.focus();
    input?.select();
  }

  /** The selected block: its rows and its columns, as indexes. */
  get block() {
    const span = (axis) => {
      const [low, high] = [this.anchor[axis], this.corner[axis]].sort((a, b) => a - b);
      return Array.from({ length: high - low + 1 }, (_, step) => low + step);
    };
    return this.anchor ? { rows: span("row").filter((at) => !this.filter.hides(this.rows[at])), columns: span("column") } : { rows: [], columns: [] };
  }

  get isBlock() {
    return this.block.rows.length * this.block.columns.length > 1;
  }

  select(anchor, corner = anchor) {
    for (const cell of this.body.querySelectorAll(".selected")) cell.classList.remove("selected");
    [this.anchor, this.corner] = [this.clamp(anchor), this.clamp(corner)];
    const { rows, columns } = this.block;
    if (!this.isBlock) return;
    for (const row of rows) for (const column of columns) this.body.rows[row].cells[column + 1].classList.add("selected");
  }

  value(row, column) {
    return this.rows[row][this.columns[column].name] ?? "";
  }

  set(row, column, text) {
    const { market } = this.filter;
    if (market && text && !this.isFilled(row)) this.put(row, this.columnOf("markets"), market.key);
    if (this.columns[column].name === "mode") this.filter.keepHiddenModes(this.rows);
    this.put(row, column, text);
  }

  columnOf(name) {
    return this.columns.findIndex((column) => column.name === name);
  }

  /** After an edit, an empty mode continues the one that is seen above it. */
  continueModes() {
    for (const { at, seen } of this.filter.misleadingModes(this.rows)) this.put(at, this.columnOf("mode"), seen);
  }

  put(row, column, text) {
    this.rows[row][this.columns[column].name] = text;
    this.widths.makeRoom(column, text);
    this.noteCopy(row, this.columns[column].name, null);
    const input = this.inputAt({ row, column });
    if (input && input.value !== text) input.value = text;
  }

  /** The history's steps share the old marks, so those are not changed. */
  noteCopy(row, name, round) {
    this.rows[row][COPIED] = { ...this.rows[row][COPIED], [name]: round };
  }

  /** Where typing goes on in a row, at `column` or up to `last`. A kind may skip what was filled in for the user. */
  firstToType(row, column, last) {
    const isCopy = (at) => this.rows[row]?.[COPIED]?.[this.columns[at].name] === this.round && this.value(row, at);
    while (this.kind.skipsCopies && column < last && isCopy(column)) column++;
    return column;
  }

  /** The page filled in the rows from this one on, so that one correction reaches them all. */
  markCopied(from) {
    for (let row = from; row < this.rows.length; row++) for (const { name } of this.columns) this.noteCopy(row, name, this.round);
  }

  /** Call before a change, so that it can be undone. */
  remember({ row, column } = this.anchor ?? { row: 0, column: 0 }) {
    this.history.remember([this.kind.list, row, this.columns[column].name]);
  }

  replaceRows(rows, place) {
    // Drawing takes the focus away, which must not count as an edit of the new rows.
    document.activeElement?.blur();
    this.rows = rows.some((row) => !this.filter.hides(row)) ? rows : [...rows, {}];
    this.draw();
    if (place) this.focus(place);
    this.onChange();
  }

  insertRow(at) {
    this.remember();
    this.replaceRows(this.rows.toSpliced(at, 0, {}), { row: at, column: 0 });
  }

  appendRow(column) {
    this.rows.push({});
    this.body.append(this.drawRow(this.rows.at(-1), this.rows.length - 1, this.columns));
    this.focus({ row: this.rows.length - 1, column });
  }

  removeRows(indexes) {
    if (!indexes.length) return;
    this.remember({ row: indexes[0], column: this.anchor?.column ?? 0 });
    // The rows that continued a removed row's mode keep it.
    const removed = new Set(indexes);
    for (const last of indexes.filter((at) => !removed.has(at + 1))) {
      const next = this.rows[last + 1];
      const mode = modeOf(this.rows, last);
      if (mode && next && !next.mode && isFilled(next)) next.mode = mode;
    }
    this.replaceRows(this.rows.filter((_, at) => !removed.has(at)), { row: indexes[0], column: this.anchor?.column ?? 0 });
  }

  /** Give every cell of the block a value, from its row and column. */
  fill(valueAt) {
    this.remember();
    const { rows, columns } = this.block;
    for (const row of rows) for (const column of columns) this.set(row, column, valueAt(row, column));
    this.continueModes();
    this.onChange();
  }

  fillDown() {
    const { rows } = this.block;
    const from = rows.length > 1 ? rows[0] : this.shown.findLast((at) => at < rows[0]);
    if (from !== undefined) this.fill((_, column) => this.value(from, column));
  }

  /** Carry a value into the empty cells below, and correct earlier copies. */
  spread({ row, column }) {
    const { name, spreads } = this.columns[column];
    for (const next of spreads ? this.kind.followers(this.rows, row) : []) {
      if (this.filter.hides(this.rows[next])) continue;
      if (this.value(next, column) && this.rows[next][COPIED]?.[name] !== this.round) break;
      this.set(next, column, this.value(row, column));
      this.noteCopy(next, name, this.round);
    }
  }

  /** From here on the copies count as typed, even those that an undo brings back. */
  settleCopies() {
    this.round++;
  }

  /** Returns why the cells do not fit, or nothing. */
  paste(cells) {
    const [top, left] = [this.block.rows[0], this.block.columns[0]];
    const width = Math.max(...cells.map((line) => line.findLastIndex(Boolean) + 1));
    if (left + width > this.columns.length) {
      return `Not pasted: the block has ${width} columns, and ${this.columns.length - left} fit from here. Switch more columns on, or use “Import a table or documents”.`;
    }
    if (cells.length * width <= 1) return this.fill(() => cells[0][0]);
    this.remember();
    const targets = this.shown.filter((at) => at >= top);
    while (targets.length < cells.length) targets.push(this.rows.push({}) - 1);
    const fitting = this.columns.length - left;
    cells.forEach((line, row) => line.slice(0, fitting).forEach((text, column) => this.set(targets[row], left + column, text)));
    this.continueModes();
    this.replaceRows(this.rows, { row: top, column: left });
    this.select({ row: top, column: left }, { row: targets[cells.length - 1], column: left + width - 1 });
  }
}
