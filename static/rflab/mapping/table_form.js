// A mapped table's cells, with what can be said of them.
import { ARROWS, button, focusOn, labelled, make, select, textBox, tick } from "./make.js";

/** @import { Cell, Region, Table } from "./types.js" */
/** @import { Work } from "./work.js" */

const MOST_HEADER_ROWS = 12;
const NOT_USED = "Not used";
const BASIS = "Power basis";
// The usual constants, each with its label. Any other meaning can be added.
const CONSTANTS = {
  Radio: "Radio",
  Mode: "Mode",
  "Frequency (MHz)": "Frequency (MHz)",
  "Antenna gain (dBi)": "Gain (dBi)",
  "Head and body distance (mm)": "Distance (mm)",
};

/** @param {string[]} meanings @returns {[string, string][]} */
export const asOptions = (meanings) => meanings.map((meaning) => [meaning, meaning]);

/** @param {Work} work @param {Region} region @param {string[]} meanings */
export function tableForm(work, region, meanings) {
  const table = work.tables.get(region);
  const remove = button("remove", "Remove this table", "outline-danger ms-auto", () => work.remove(region));
  if (!table) return [make("p", { class: "text-body-secondary" }, "Reading its cells…")];
  const error = table.error ? [make("p", { class: "alert alert-warning py-1 mb-2" }, table.error)] : [];
  if (!table.rows.length) return [...error, make("div", { class: "bar" }, remove)];
  const more = table.row_count - table.rows.length;
  const hint = "Click a cell, or press Enter on it, to correct it. The arrow keys move among the cells.";
  return [
    make("div", { class: "bar" }, ...shapeControls(work, region, table), remove),
    ...error,
    make("div", { class: "scroller" }, cellsOf(work, region, table, meanings)),
    make("p", { class: "form-text my-1" }, more ? `${more} more rows are read, and not shown. ${hint}` : hint),
    constantsOf(work, region, meanings),
  ];
}

/** @param {Work} work @param {Region} region @param {Table} table */
function shapeControls(work, region, table) {
  const counts = [...Array(Math.min(table.row_count, MOST_HEADER_ROWS + 1)).keys()].map(String);
  const headerRows = select(
    "header-rows",
    asOptions(counts),
    String(region.header_rows ?? table.header_rows),
    (count) => {
      region.header_rows = Number(count);
      work.changed();
    },
  );
  /** @type {[string, string][]} */
  const cuts = [["auto", region.box ? "Rules or gaps" : "Its cells"]];
  if (region.box) cuts.push(["gaps", "Wide gaps"]);
  const cut = select("cut", [...cuts, ["words", "Every space"]], region.cut ?? "auto", (how) => {
    region.cut = how;
    work.cutAgain(region);
  });
  const turned = tick("turned", "Channels run across", region.turned ?? false, (isTurned) => {
    region.turned = isTurned;
    work.cutAgain(region);
  });
  return [labelled("Header rows", headerRows), labelled("Cut at", cut), turned];
}

/** @param {Work} work @param {Region} region @param {Table} table @param {string[]} meanings */
function cellsOf(work, region, table, meanings) {
  const heads = table.taken.map((_, column) => headOf(work, region, table, meanings, column));
  const rows = table.rows.map((cells, row) => {
    const isHeader = row < table.header_rows;
    const isSkipped = !isHeader && (region.skipped_rows ?? []).includes(row);
    const read = tick(`row-${row}`, String(row + 1), !isSkipped, (isRead) => {
      const others = (region.skipped_rows ?? []).filter((other) => other !== row);
      region.skipped_rows = isRead ? others : [...others, row];
      work.changed();
    });
    read.title = "Untick to leave this row out";
    read.control?.setAttribute("aria-label", `Read row ${row + 1}`);
    read.control?.setAttribute("tabindex", "-1");
    const shown = cells.map((cell, column) =>
      make("td", {}, cellButton(work, cell, row, column, row === 0 && column === 0)),
    );
    const head = make("th", { scope: "row" }, isHeader ? "Header" : read);
    return make("tr", { class: isHeader ? "header" : isSkipped && "skipped" }, head, ...shown);
  });
  const node = make(
    "table",
    { class: "cut" },
    make("thead", {}, make("tr", {}, make("td"), ...heads)),
    make("tbody", {}, ...rows),
  );
  node.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (!(key in ARROWS) || !(target instanceof HTMLElement) || !target.matches("td > button, [type=checkbox]")) return;
    const [, row, column = "-1"] = target.dataset.key?.split("-") ?? [];
    const [across, down] = ARROWS[key];
    const next = Number(column) + across;
    focusOn(node, next < 0 ? `row-${Number(row) + down}` : `cell-${Number(row) + down}-${next}`);
    event.preventDefault();
  });
  return node;
}

/**
 * A list shows one line, and would cut off the unit. So it lies unseen over its choice, which wraps.
 * @param {Work} work @param {Region} region @param {Table} table @param {string[]} meanings @param {number} column
 */
function headOf(work, region, table, meanings, column) {
  const chosen = region.meanings?.[column] ?? "";
  const taken = table.taken[column];
  const unsaid = chosen ? "As the heading says" : taken || "Choose…";
  const shown = make("span", { class: "form-select form-select-sm", "aria-hidden": "true" }, chosen || unsaid);
  // The columns of channels that run across get one meaning, except for one that is left out.
  const alike = table.alike?.includes(column)
    ? table.alike.filter((at) => (region.meanings?.[at] ?? "") === chosen)
    : [];
  const choice = select(`meaning-${column}`, [["", unsaid], ...asOptions(meanings)], chosen, (meaning) => {
    const columns = meaning === NOT_USED || chosen === NOT_USED ? [column] : [column, ...alike];
    region.meanings = table.taken.map((_, at) => (columns.includes(at) ? meaning : (region.meanings?.[at] ?? "")));
    shown.textContent = meaning || unsaid;
    work.changed({ isTyped: true });
  });
  choice.ariaLabel = `Meaning of column ${column + 1}`;
  return make("th", { scope: "col", class: chosen || taken ? "" : "asks" }, shown, choice);
}

/** @param {Work} work @param {Cell} cell @param {number} row @param {number} column @param {boolean} isFirst */
function cellButton(work, cell, row, column, isFirst) {
  const key = `cell-${row}-${column}`;
  const state = cell.printed === null ? (cell.is_doubtful ? "doubtful" : "") : "corrected";
  const title = cell.printed === null ? cell.text : `Corrected from “${cell.printed}”`;
  const node = make(
    "button",
    { type: "button", class: state, title, "data-key": key, tabindex: isFirst ? 0 : -1 },
    cell.text,
  );
  if (!cell.text) node.ariaLabel = "Empty";
  node.addEventListener("click", () => {
    const box = textBox(key, cell.is_doubtful ? "" : cell.whole, () => {});
    const before = box.value;
    box.ariaLabel = `Correct row ${row + 1}, column ${column + 1}`;
    box.dataset.correcting = "";
    let isOpen = true;
    /** @param {boolean} isKept */
    const close = (isKept) => {
      if (!isOpen) return;
      isOpen = false;
      const hadFocus = document.activeElement === box;
      box.replaceWith(node);
      if (hadFocus) node.focus();
      if (isKept && box.value !== before) work.correct(cell.site, box.value === cell.printed ? undefined : box.value);
    };
    box.addEventListener("blur", () => close(true));
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      event.preventDefault();
      close(event.key === "Enter");
    });
    node.replaceWith(box);
    box.focus();
    box.select();
  });
  return node;
}

/** @param {Work} work @param {Region} region @param {string[]} meanings */
function constantsOf(work, region, meanings) {
  region.constants ??= {};
  const { constants } = region;
  /** @param {string} meaning */
  const take = (meaning) => (/** @type {string} */ text) => {
    constants[meaning] = text;
    work.changed({ isTyped: true });
  };
  const labels = { ...Object.fromEntries(asOptions(Object.keys(constants))), ...CONSTANTS };
  const names = [...new Set([...Object.keys(CONSTANTS), ...Object.keys(constants)])].filter((name) => name !== BASIS);
  const boxes = names.map((name) =>
    labelled(
      /** @type {Record<string, string>} */ (labels)[name],
      textBox(`constant-${name}`, constants[name] ?? "", take(name)),
    ),
  );
  /** @type {[string, string][]} */
  const kinds = [["", "As headed"], ...asOptions(["Conducted", "EIRP", "ERP"])];
  const basis = select("basis", kinds, constants[BASIS] ?? "", take(BASIS));
  const others = meanings.filter((meaning) => ![NOT_USED, BASIS, ...names].includes(meaning));
  const choice = select("other", [["", "Choose…"], ...asOptions(others)], "", () => {});
  const add = button("add-constant", "Add", "outline-secondary", () => {
    if (!choice.value) return choice.focus();
    constants[choice.value] = "";
    work.draw(false);
    focusOn(document.body, `constant-${choice.value}`);
  });
  return make(
    "fieldset",
    { class: "fields" },
    make("legend", {}, "For every row, where the table does not say it"),
    ...boxes,
    labelled("Kind of power", basis),
    make("div", { class: "another" }, labelled("Something else", choice), add),
  );
}
