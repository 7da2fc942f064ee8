// Which blocks may be pasted into a grid of readings.
import assert from "node:assert/strict";
import { test } from "node:test";
import { checkBlock, READINGS } from "../../static/rflab/editor/readings.js";

// From the position to H in A/m.
const SHOWN = READINGS.columns.slice(0, 6);

/** @type {(text: string, from?: number) => ReturnType<typeof checkBlock>} */
const pasted = (text, from = 0) =>
  checkBlock(
    text.split("\n").map((line) => line.split("|")),
    SHOWN.slice(from),
  );

/** @type {[string, string, number][]} */
const MISFITS = [
  ["positions across", "Load|A|B|C|D|E\nFull|0.19|0.2|0.21|0.2|0.19", 0],
  ["positions across, without their headings", "Full load|0.19|0.2|0.21|0.2|0.19", 0],
  ["a line of bare figures", "0.19|0.2|0.21|0.2|0.19", 0],
  ["a line that starts with its quantity", "E (V/m)|3|2|3|2|4", 0],
  ["a line that starts with its frequency", "127.7 kHz|Full|3|2|3|2", 0],
  ["fields under the distance", "Top|Full|3.1|0.19", 0],
  ["H before E", "H (A/m)|E (V/m)\n0.19|3.1", 4],
  ["another unit", "E (V/m)|B (µT)\n3.1|0.25", 4],
  ["positions under a field", "Top|3.1\nLeft|2.0", 4],
  ["too many columns", "3.1|2.0|2.1|2.2|2.3", 4],
];
for (const [what, text, from] of MISFITS) {
  test(`a block with ${what} is refused`, () => assert.ok(pasted(text, from).misfit));
}

test("whole rows are taken, with units, blanks and positions that are letters or numbers", () => {
  const { cells, misfit } = pasted("E|50%|20 cm|127.7 kHz|<0,5|-\n2|100|200.0|.1277||N/A");
  assert.deepEqual([cells.length, misfit], [2, undefined]);
});

test("the grid's own headings are left out", () => {
  assert.deepEqual(pasted("E(V/m)|H (A/m)\n3.1|0.19", 4), { cells: [["3.1", "0.19"]] });
});
