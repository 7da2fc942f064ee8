// A radio's antennas, as a small table above its grid. Adding, renaming or removing one does the same to its rows.
import { button, element, keepingFocus } from "../lib/dom.js";
import { isFilled } from "./channels.js";
import { newId, withModes } from "./state.js";

const COLUMNS = [
  { name: "name", title: "Antenna" },
  { name: "gain_dbi", title: "Gain (dBi)" },
  { name: "cable_loss_db", title: "Cable loss (dB)" },
  { name: "distance_mm", title: "Head and body (mm)" },
  { name: "extremity_distance_mm", title: "Extremity (mm)" },
  { name: "positions_mm", title: "Faces and edges (mm)", hint: "back=5; top=120" },
  { name: "sar_1g_w_kg", title: "1-g SAR (W/kg)" },
  { name: "sar_10g_w_kg", title: "10-g SAR (W/kg)" },
  { name: "position_sar_w_kg", title: "1-g SAR by position", hint: "back=1.12" },
];
// What was measured on one antenna says nothing of another.
const MEASURED = ["id", "key", "peak_dbm", "average_dbm", "field_dbuv_m", "sar_1g_w_kg", "sar_10g_w_kg", "position_sar_w_kg"];
// The radio's own figures that an antenna can have instead, and those of them that a further antenna does not start with.
export const OF_ANTENNA = COLUMNS.slice(1).map(({ name }) => name);
export const OF_FIRST_ANTENNA = [...MEASURED, "positions_mm"];
const without = (record, names) => Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));
// What an antenna's rows call it.
const portOf = (antenna) => antenna.port ?? antenna.name;

export class Antennas {
  constructor(table, antennas, grid, onChange) {
    Object.assign(this, { table, antennas, grid, onChange });
    table.tHead.append(element("tr", {}, ...COLUMNS.map(({ title }) => element("th", { scope: "col" }, title)), element("td")));
    this.draw();
  }

  write(antennas) {
    const isAlike = antennas.length === this.antennas.length && antennas.every(({ id }, at) => id === this.antennas[at].id);
    if (!isAlike) {
      this.antennas = antennas.map((antenna) => ({ ...antenna }));
      return keepingFocus(this.table, () => this.draw());
    }
    antennas.forEach((antenna, at) => {
      this.antennas[at].port = antenna.port;
      for (const { name } of COLUMNS.filter(({ name }) => (antenna[name] ?? "") !== (this.antennas[at][name] ?? ""))) {
        this.input(at, name).value = this.antennas[at][name] = antenna[name] ?? "";
      }
    });
  }

  /** A name that is being typed counts once it is finished. */
  finishName() {
    const input = document.activeElement;
    if (this.table.contains(input) && input.dataset.name === "name") input.dispatchEvent(new Event("blur"));
  }

  draw() {
    for (const antenna of this.antennas) antenna.id ??= newId();
    this.table.hidden = !this.antennas.length;
    this.table.tBodies[0].replaceChildren(...this.antennas.map((antenna, at) => element("tr", {},
      ...COLUMNS.map((column) => element("td", {}, this.drawCell(antenna, at, column))),
      element("td", {}, button("Remove", "outline-secondary", ({ detail }) => detail < 2 && this.remove(antenna))))));
  }

  drawCell(antenna, at, { name, title, hint }) {
    const input = element("input", {
      class: "form-control form-control-sm", value: antenna[name] ?? "", "data-name": name, "data-key": `${antenna.id} ${name}`,
      "aria-label": `${title}, antenna ${at + 1}`, placeholder: (at === 0 && hint) || false,
    });
    if (name === "name") input.addEventListener("blur", () => this.rename(antenna, input.value.trim()));
    else input.addEventListener("input", () => (antenna[name] = input.value));
    return input;
  }

  input(at, name) {
    return this.table.tBodies[0].rows[at]?.querySelector(`[data-name="${CSS.escape(name)}"]`) ?? this.table;
  }

  /** `first` describes the radio's one antenna so far, if it has none listed. */
  add(first) {
    const rows = withModes(this.grid.rows);
    if (!this.antennas.length) {
      const ports = [...new Set(rows.map((row) => row.antenna_port?.trim()).filter(Boolean))];
      this.antennas.push(...(ports.length ? ports : ["Ant 1"]).map((name) => ({ ...first, name })));
      const channels = rows.some(isFilled) ? rows.filter(isFilled) : rows;
      for (const row of ports.length ? [] : channels) row.antenna_port = "Ant 1";
    }
    const last = this.antennas.at(-1);
    let number = this.antennas.length + 1;
    while (this.antennas.some(({ name, port }) => [name, port].includes(`Ant ${number}`))) number++;
    const added = { ...without(last, [...OF_FIRST_ANTENNA, "port"]), name: `Ant ${number}` };
    this.antennas.push(added);
    const twin = (row) => ({ ...without(row, MEASURED), antenna_port: added.name });
    this.replaceRows(rows.flatMap((row) => (row.antenna_port === portOf(last) ? [row, twin(row)] : [row])));
    this.draw();
    this.input(this.antennas.length - 1, "gain_dbi").select();
  }

  rename(antenna, name) {
    const old = antenna.name;
    if (name === old) return;
    this.grid.history.remember(["antennas", this.antennas.indexOf(antenna), "name"]);
    antenna.port ??= old;
    antenna.name = name;
    this.renameRows();
    this.onChange();
  }

  /** Rows that two antennas shared for a moment could not be told apart again, so they wait until all names differ. */
  renameRows() {
    if (new Set(this.antennas.map(({ name }) => name).filter(Boolean)).size < this.antennas.length) return;
    const names = new Map(this.antennas.map((antenna) => [portOf(antenna), antenna.name]));
    for (const antenna of this.antennas) delete antenna.port;
    this.grid.write(this.grid.rows.map((row) => ({ ...row, antenna_port: names.get(row.antenna_port) ?? row.antenna_port })));
  }

  remove(antenna) {
    if (!confirm(`Remove “${antenna.name}” and its rows${this.grid.filter.warning}?`)) return;
    const at = this.antennas.indexOf(antenna);
    this.grid.history.remember(["antennas", at, "name"]);
    this.antennas.splice(at, 1);
    this.draw();
    this.replaceRows(withModes(this.grid.rows).filter((row) => row.antenna_port !== portOf(antenna)));
    // The button is gone, and Ctrl+Z needs the focus in this radio.
    this.grid.focus({ row: 0, column: 0 });
  }

  replaceRows(rows) {
    this.grid.anchor = null;
    this.grid.replaceRows(rows);
    this.renameRows();
  }
}
