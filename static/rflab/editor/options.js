// The antennas that a radio may be sold with, as a small table among its details.
import { button, element, keepingFocus } from "../lib/dom.js";
import { GAINS, OPTION_FIELDS, optionsOf, rowsIn, textsOf } from "./option_texts.js";

/** @import { Option } from "./option_texts.js" */

const COLUMNS = [
  { name: "name", title: "Antenna option", hint: "Panel" },
  { name: GAINS, title: "Gain (dBi)", hint: "" },
  { name: "option_loss_db", title: "Cable loss (dB)", hint: "the radio's" },
  { name: "option_reduction_db", title: "Power reduction (dB)", hint: "none" },
  { name: "option_distance_mm", title: "Distance (mm)", hint: "the radio's" },
];

export class Options {
  /** @type {Option[]} */
  rows = [];
  texts = textsOf([]);

  /**
   * @param {HTMLElement} table
   * @param {{ remember: (place: string[]) => void, commit: () => void, complain: (message: string) => void }} on
   */
  constructor(table, on) {
    this.table = table;
    this.on = on;
    // A row is judged once it is left or has what it needs, and not between its name and its gain.
    table.addEventListener("change", (event) => event.stopPropagation());
  }

  /** @param {Record<string, string>} data */
  write(data) {
    if (OPTION_FIELDS.every((field) => (data[field] ?? "") === this.texts[field])) return;
    this.texts = Object.fromEntries(OPTION_FIELDS.map((field) => [field, data[field] ?? ""]));
    // A row that was just added says nothing yet, so no text has it.
    const filled = rowsIn(this.rows, GAINS);
    const added = this.rows.filter((row, at) => !filled.includes(row) && this.hasFocus(at));
    this.rows = [...optionsOf(data), ...added];
    keepingFocus(this.table, () => this.draw());
  }

  /** @param {number} at */
  hasFocus(at) {
    return this.table.children[at + 1]?.contains(document.activeElement);
  }

  draw() {
    const heads = [...COLUMNS.map(({ title }) => title), element("span", { class: "visually-hidden" }, "Remove")];
    this.table.hidden = !this.rows.length;
    this.table.replaceChildren(
      element("div", { role: "row" }, ...heads.map((head) => element("div", { role: "columnheader" }, head))),
      ...this.rows.map((row, at) => this.drawRow(row, at)),
    );
  }

  /**
   * @param {Option} row
   * @param {number} at
   */
  drawRow(row, at) {
    const inputs = COLUMNS.map(({ name, title, hint }, column) =>
      element("input", {
        class: "form-control form-control-sm",
        value: row[name] ?? "",
        placeholder: hint || false,
        "aria-label": `${column ? title : "Name"}, option ${at + 1}`,
        "data-field": column ? name : GAINS,
        "data-key": `${at} ${name}`,
        /** @param {{ target: HTMLInputElement }} event */
        oninput: ({ target }) => {
          row[name] = target.value;
          this.texts = textsOf(this.rows);
        },
        /** @param {ClipboardEvent} event */
        onpaste: (event) => this.paste(event, at, column),
        /** @param {{ relatedTarget: Node | null }} event */
        onblur: ({ relatedTarget }) => {
          if ((row.name && row[GAINS]) || !line.contains(relatedTarget)) this.on.commit();
        },
      }),
    );
    /** @param {MouseEvent} event */
    const remove = ({ detail }) => detail < 2 && this.replace(this.rows.toSpliced(at, 1), at, 0);
    const cells = [...inputs, button("Remove", "outline-secondary", remove)];
    /** @type {HTMLElement} */
    const line = element("div", { role: "row" }, ...cells.map((cell) => element("div", { role: "cell" }, cell)));
    return line;
  }

  add() {
    this.rows.push({});
    this.draw();
    this.cell(this.rows.length - 1, 0)?.focus();
  }

  /**
   * One step to undo. The focus stays in the radio, where Ctrl+Z is heard.
   * @param {Option[]} rows
   * @param {number} at
   * @param {number} column
   */
  replace(rows, at, column) {
    this.on.remember([GAINS, String(at), "name"]);
    this.rows = rows;
    this.texts = textsOf(rows);
    this.draw();
    const adder = this.table.closest(".more")?.querySelector("[data-action=add-option]");
    /** @type {HTMLElement} */ (this.cell(Math.min(at, rows.length - 1), column) ?? adder).focus();
    this.on.commit();
  }

  /**
   * A block from a spreadsheet.
   * @param {ClipboardEvent} event
   * @param {number} top
   * @param {number} left
   */
  paste(event, top, left) {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").trimEnd().split(/\r?\n/);
    const block = lines.map((line) => line.trimEnd().split("\t"));
    if (block.flat().length < 2) return;
    event.preventDefault();
    const room = COLUMNS.length - left;
    if (block.some((cells) => cells.length > room)) {
      this.on.complain(`Not pasted: the block has more columns than the ${room} that fit from here.`);
      return;
    }
    const rows = [...this.rows];
    block.forEach((cells, at) => {
      const pasted = cells.map((text, column) => [COLUMNS[left + column].name, text.trim()]);
      rows[top + at] = { ...rows[top + at], ...Object.fromEntries(pasted) };
    });
    this.replace(rows, top, left);
  }

  /**
   * @param {number} at
   * @param {number} column
   */
  cell(at, column) {
    return this.table.children[at + 1]?.querySelectorAll("input")[column];
  }

  /**
   * The input at a place such as ["option_loss_db", "0"], which counts the entries of that text.
   * @param {string[]} place
   */
  input([field, entry = "0", name = field]) {
    const column = COLUMNS.findIndex((known) => known.name === name);
    const at = this.rows.indexOf(rowsIn(this.rows, field)[Number(entry)]);
    return this.cell(Math.max(at, 0), column) ?? this.table;
  }

  /**
   * Where an input stands, for the history.
   * @param {HTMLInputElement} input
   */
  placeOf(input) {
    return [GAINS, ...(input.dataset.key ?? "").split(" ")];
  }

  /** What to say of them while the details are folded away. */
  get gist() {
    const listed = rowsIn(this.rows, GAINS).map((row) => `${row.name ?? ""} ${row[GAINS] ?? ""} dBi`);
    return listed.length ? `Antenna options: ${listed.join(", ")}` : "";
  }
}
