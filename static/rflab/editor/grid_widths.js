// How wide a grid's columns must be, so that no figure is cut off. Each row is laid out alone, so CSS cannot tell.

/** @typedef {{ name: string, title: string, text?: boolean, hint?: string, list?: string }} Column */

// Beyond this a name is shortened. A figure never is.
const WIDEST_NAME_CH = 30;
const HEADING_SCALE = 0.92;
// The arrow of a cell that offers a list.
const ARROW_CH = 3;

/**
 * In widths of a digit, erring on the wide side.
 * @param {string} text
 */
function widthCh(text) {
  let width = 0;
  for (const character of text) {
    if (/[\da-ln-vx-z]/.test(character)) width += 1;
    else if (/[ .,:;()/-]/.test(character)) width += 0.65;
    else width += character < "\u2e80" ? 1.4 : 2;
  }
  return width;
}

export class ColumnWidths {
  /**
   * @param {HTMLElement} table
   * @param {Column[]} columns
   * @param {Record<string, string>[]} rows
   */
  constructor(table, columns, rows) {
    this.table = table;
    this.columns = columns;
    this.leastCh = columns.map((column) => {
      const heading = Math.max(...column.title.split(" ").map(widthCh)) * HEADING_SCALE;
      const texts = new Set(rows.map((row, index) => row[column.name] || (index === 0 && column.hint) || ""));
      return Math.max(heading, ...[...texts].map((text) => neededCh(column, text)));
    });
    this.apply();
  }

  /**
   * A column only grows while it is typed in, so that the cells do not move back and forth.
   * @param {number} index
   * @param {string} text
   */
  makeRoom(index, text) {
    const column = this.columns[index];
    const needed = column ? neededCh(column, text) : 0;
    if (needed <= (this.leastCh[index] ?? 0)) return;
    this.leastCh[index] = needed;
    this.apply();
  }

  apply() {
    const tracks = this.leastCh.map(
      (least, index) => `minmax(calc(${least.toFixed(1)}ch + 2 * var(--cell-padding) + 2px), ${index ? 1 : 1.6}fr)`,
    );
    this.table.style.setProperty("--inputs", tracks.join(" "));
  }
}

/**
 * @param {Column} column
 * @param {string} text
 */
function neededCh(column, text) {
  const width = widthCh(text) + (column.list ? ARROW_CH : 0);
  return column.text ? Math.min(width, WIDEST_NAME_CH) : width;
}
