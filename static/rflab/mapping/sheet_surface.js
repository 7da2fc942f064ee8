// The cells of a sheet, a Word file or a text. A block is chosen as in a spreadsheet.
import { ARROWS, button, labelled, make, redraw, select, within } from "./make.js";

/** @import { Answer, Frame, Site } from "./types.js" */
/** @typedef {[number, number]} Corner A row's index among those that are shown, and a column. */

const ROWS_SHOWN = 200;

/** @param {number} column @returns {string} */
export function letters(column) {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : letters(Math.floor(column / 26) - 1) + last;
}

/** The sheet, then the first and last row and column. @param {string} cells */
export function boundsOf(cells) {
  const [, sheet = "", left = "A", top = "0", right = left, bottom = top] =
    /^(?:(.*)!)?([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/s.exec(cells) ?? [];
  /** @param {string} name */
  const index = (name) => [...name].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return { sheet, top: Number(top), bottom: Number(bottom), left: index(left), right: index(right) };
}

export class SheetSurface {
  hint =
    "Drag over a table, or click a cell to type its figure or to correct it. " +
    "Keys: arrows move, Shift and arrows select, Enter takes the selection.";
  #bar = make("div", { class: "bar" });
  #table = make("table", { class: "cells", tabindex: 0, role: "grid", "aria-describedby": "mapping-hint" });
  node = make("div", { class: "surface" }, this.#bar, make("div", { class: "scroller", tabindex: -1 }, this.#table));
  /** @type {[number, string[]][]} */
  #rows = [];
  #sheet = "";
  #width = 1;
  /** @type {Corner} */
  #from = [0, 0];
  /** @type {Corner} */
  #to = [0, 0];
  #drawn = "";

  /**
   * @param {(site: Site, isFigure: boolean, text: string) => void} choose
   * @param {(sheet: number, firstRow: number) => void} show
   */
  constructor(choose, show) {
    this.choose = choose;
    this.show = show;
    this.#table.ariaLabel = "The document's cells";
    this.#table.addEventListener("pointerdown", (event) => this.#drag(event));
    this.#table.addEventListener("keydown", (event) => this.#press(event));
  }

  focus() {
    this.#table.focus({ preventScroll: true });
  }

  /** @param {Answer} answer @param {Frame[]} frames */
  draw(answer, frames) {
    this.#rows = answer.rows ?? [];
    this.#sheet = answer.sheets?.[answer.shown - 1] ?? "";
    const drawn = `${answer.shown} ${this.#rows[0]?.[0]}`;
    if (drawn !== this.#drawn) this.#fill();
    this.#drawn = drawn;
    const here = frames.filter(({ site }) => boundsOf(site.cells ?? "").sheet === this.#sheet);
    const drafts = here.filter(({ kind }) => kind === "draft");
    redraw(this.#bar, [
      ...this.#controls(answer),
      ...drafts.map(({ site, open }, at) =>
        button(`draft-${at}`, `Take ${site.cells?.split("!").pop()}`, "warning", open),
      ),
    ]);
    const framed = here.map(({ site, kind }) => ({ kind, ...boundsOf(site.cells ?? "") }));
    this.#eachCell((cell, row, column) => {
      const number = this.#rows[row][0];
      const over = framed.findLast(
        ({ top, bottom, left, right }) => top <= number && number <= bottom && left <= column && column <= right,
      );
      cell.className = over ? `in-${over.kind}` : "";
    });
  }

  /** @param {Answer} answer */
  #controls({ sheets = [], shown, last_row: lastRow = 0 }) {
    const controls = [];
    if (sheets.length > 1) {
      /** @type {[string, string][]} */
      const names = sheets.map((name, at) => [String(at + 1), name]);
      const choice = select("sheet", names, String(shown), (sheet) => this.show(Number(sheet), 0));
      controls.push(labelled("Sheet", choice));
    }
    const first = this.#rows[0]?.[0] ?? lastRow;
    if (lastRow > ROWS_SHOWN) {
      const number = make("input", { type: "number", min: 1, max: lastRow, value: first, "data-key": "first-row" });
      number.className = "form-control form-control-sm";
      number.addEventListener("change", () =>
        this.show(shown, within(Math.round(number.valueAsNumber) || 1, 1, lastRow)),
      );
      controls.push(labelled("From row", number), make("span", {}, `of ${lastRow}`));
    }
    return controls;
  }

  #fill() {
    this.#width = Math.max(1, ...this.#rows.map(([, cells]) => cells.length));
    const columns = [...Array(this.#width).keys()];
    const head = make("tr", {}, make("th"), ...columns.map((column) => make("th", { scope: "col" }, letters(column))));
    const rows = this.#rows.map(([number, cells], row) => {
      const filled = columns.map((column) => make("td", { id: `cell-${row}-${column}` }, cells[column] ?? ""));
      return make("tr", {}, make("th", { scope: "row" }, String(number)), ...filled);
    });
    this.#table.replaceChildren(make("thead", {}, head), make("tbody", {}, ...rows));
    this.#select([0, 0], [0, 0]);
  }

  /** @param {(cell: HTMLElement, row: number, column: number) => void} act */
  #eachCell(act) {
    for (const [row, line] of [...this.#table.tBodies[0].rows].entries()) {
      for (const [column, cell] of [...line.cells].slice(1).entries()) act(cell, row, column);
    }
  }

  #bounds() {
    const [top, bottom] = [this.#from[0], this.#to[0]].sort((one, other) => one - other);
    const [left, right] = [this.#from[1], this.#to[1]].sort((one, other) => one - other);
    return { top, bottom, left, right };
  }

  /** @param {Corner} from @param {Corner} to */
  #select(from, to) {
    this.#from = from;
    this.#to = to;
    const { top, bottom, left, right } = this.#bounds();
    this.#eachCell((cell, row, column) => {
      const isSelected = String(top <= row && row <= bottom && left <= column && column <= right);
      if (cell.ariaSelected !== isSelected) cell.ariaSelected = isSelected;
    });
    this.#table.setAttribute("aria-activedescendant", `cell-${to[0]}-${to[1]}`);
  }

  #take() {
    const { top, bottom, left, right } = this.#bounds();
    if (!this.#rows.length) return;
    const corners = new Set([letters(left) + this.#rows[top][0], letters(right) + this.#rows[bottom][0]]);
    const cells = (this.#sheet ? `${this.#sheet}!` : "") + [...corners].join(":");
    this.choose({ cells }, corners.size === 1, this.#rows[top][1][left] ?? "");
  }

  /** @param {PointerEvent} event @returns {Corner | undefined} */
  #cornerAt({ clientX, clientY }) {
    const cell = document.elementFromPoint(clientX, clientY)?.closest("td");
    const [, row, column] = cell && this.#table.contains(cell) ? cell.id.split("-") : [];
    return row ? [Number(row), Number(column)] : undefined;
  }

  /** @param {PointerEvent} start */
  #drag(start) {
    const first = this.#cornerAt(start);
    if (start.button || !first) return;
    this.#select(start.shiftKey ? this.#from : first, first);
    const drag = new AbortController();
    const { signal } = drag;
    /** @param {PointerEvent} event */
    const follow = (event) => this.#select(this.#from, this.#cornerAt(event) ?? this.#to);
    this.#table.setPointerCapture(start.pointerId);
    this.#table.addEventListener("pointermove", follow, { signal });
    this.#table.addEventListener("pointerup", () => this.#take(), { signal });
    this.#table.addEventListener("lostpointercapture", () => drag.abort(), { signal });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.key === "Enter" && !event.ctrlKey && !event.metaKey) this.#take();
    else if (event.key in ARROWS) {
      const [across, down] = ARROWS[event.key];
      /** @type {Corner} */
      const to = [
        within(this.#to[0] + down, 0, this.#rows.length - 1),
        within(this.#to[1] + across, 0, this.#width - 1),
      ];
      this.#select(event.shiftKey ? this.#from : to, to);
      document.getElementById(`cell-${to[0]}-${to[1]}`)?.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else return;
    event.preventDefault();
  }
}
