// One radio on the editor: its own fields, its grid and the tools under it.
import { checkbox } from "./dom.js";
import { COLUMNS, Grid } from "./grid.js";
import { listen } from "./grid_input.js";

const SETS = [...new Set(COLUMNS.map(({ set }) => set).filter(Boolean))];

export class Radio {
  /** `results` are by row. `on` has `change`, `remove` and `complain`. */
  constructor(data, results, on) {
    this.key = data.key;
    this.node = document.getElementById("radio-template").content.firstElementChild.cloneNode(true);
    this.fields = [...this.node.querySelectorAll("[data-field]")];
    for (const field of this.fields) field.value = data[field.dataset.field] ?? "";
    this.showMore(this.fields.some((field) => field.closest(".more") && field.value));

    const rows = data.rows.length ? data.rows : [{}];
    const measured = rows.some((row) => row.peak_dbm || row.average_dbm || row.field_dbuv_m);
    const sets = new Set(measured ? [] : ["Peak", ...(data.average ? ["Average"] : [])]);
    const byRow = new Map(rows.map((row, at) => [row, results(at)]));
    this.grid = new Grid(this.node.querySelector(".sheet"), rows, sets, byRow, () => {
      this.syncSwitches();
      on.change();
    });
    listen(this.grid, on.complain);
    this.switches = SETS.map((set) => checkbox(set, false, (shown) => {
      if (!shown && this.grid.uses(set)) on.complain(`Empty the column “${set}” before you hide it.`);
      this.showSet(set, shown);
    }));
    this.node.querySelector(".columns").append(...this.switches);
    this.syncSwitches();

    const withCell = (act) => () => (this.grid.anchor ? act() : on.complain("Select a cell of this radio first."));
    const actions = {
      "more": () => this.showMore(this.node.querySelector(".more").hidden),
      "remove-radio": () => confirm(`Remove “${this.name}” and its channels?`) && on.remove(this),
      "add-row": () => this.grid.appendRow(0),
      "insert-row": withCell(() => this.grid.insertRow(this.grid.block.rows[0])),
      "fill-down": withCell(() => this.grid.fillDown()),
      "remove-rows": withCell(() => this.grid.removeRows(this.grid.block.rows)),
    };
    this.node.addEventListener("click", ({ target }) => actions[target.dataset.action]?.());
  }

  get name() {
    return this.fields[0].value.trim();
  }

  showMore(shown) {
    this.node.querySelector(".more").hidden = !shown;
    this.node.querySelector("[data-action=more]").ariaExpanded = String(shown);
  }

  showSet(set, shown) {
    this.grid.sets[shown ? "add" : "delete"](set);
    this.grid.anchor = null;
    this.grid.draw();
    this.syncSwitches();
  }

  syncSwitches() {
    SETS.forEach((set, at) => (this.switches[at].firstChild.checked = this.grid.sets.has(set)));
  }

  /** The input at ["gain_dbi"] or ["rows", "3", "tune_up"], brought into sight. */
  input([first, row, name]) {
    if (first !== "rows") {
      const field = this.fields.find(({ dataset }) => dataset.field === first);
      if (field?.closest(".more")) this.showMore(true);
      return field;
    }
    const { set } = COLUMNS.find((column) => column.name === name) ?? {};
    if (set && !this.grid.sets.has(set)) this.showSet(set, true);
    return this.grid.body.rows[row]?.querySelector(`[data-name="${CSS.escape(name)}"]`);
  }

  toJSON() {
    return { ...Object.fromEntries(this.fields.map((field) => [field.dataset.field, field.value])), key: this.key, rows: this.grid.rows };
  }
}
