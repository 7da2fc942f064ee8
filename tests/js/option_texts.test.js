import assert from "node:assert/strict";
import { test } from "node:test";
import { merge } from "../../static/rflab/editor/merge.js";
import { mergeOptions, optionsOf, textsOf } from "../../static/rflab/editor/option_texts.js";

const STORED = { antenna_list_dbi: "PCB=2; Panel=9", option_loss_db: "Panel=1" };

/**
 * @param {Record<string, string>} mine
 * @param {Record<string, string>} theirs
 */
function merged(mine, theirs) {
  const [was, my, their] = [{ ...STORED }, { ...STORED, ...mine }, { ...STORED, ...theirs }];
  mergeOptions(was, my, their);
  const { state, conflicts } = merge(was, my, their);
  return { texts: [state.antenna_list_dbi, state.option_loss_db], conflicts };
}

test("rows that the server will refuse come back from their texts as they were typed", () => {
  const rows = [
    { name: "a;b=c", antenna_list_dbi: "1;2" },
    { name: "", antenna_list_dbi: "3", option_loss_db: "4" },
    { name: "Whip", antenna_list_dbi: "" },
    { name: "whip", antenna_list_dbi: "5", option_loss_db: "6" },
  ];
  /** @param {Record<string, string | undefined>} row */
  const cells = (row) => [row.name, row.antenna_list_dbi, row.option_loss_db ?? ""];
  assert.deepEqual(optionsOf(textsOf(/** @type {any} */ (rows))).map(cells), rows.map(cells));
});

test("edits of different options are both kept", () => {
  const found = merged({ antenna_list_dbi: "PCB=3; Panel=9" }, { antenna_list_dbi: "PCB=2; Panel=10; Yagi=12" });
  assert.deepEqual(found, { texts: ["PCB=3; Panel=10; Yagi=12", "Panel=1"], conflicts: [] });
});

test("a figure follows its option to a new name", () => {
  const found = merged({ antenna_list_dbi: "Chip=2; Panel=9" }, { option_loss_db: "PCB=0.5; Panel=1" });
  assert.deepEqual(found, { texts: ["Chip=2; Panel=9", "Chip=0.5; Panel=1"], conflicts: [] });
});

test("one cell that both changed is asked about, with their other changes on both sides", () => {
  const { conflicts } = merged({ antenna_list_dbi: "PCB=3; Panel=9" }, { antenna_list_dbi: "PCB=4; Panel=10" });
  const asked = { path: [], name: "antenna_list_dbi", mine: "PCB=3; Panel=10", theirs: "PCB=4; Panel=10" };
  assert.deepEqual(conflicts, [asked]);
});

test("an option that I removed and they changed is not dropped unasked", () => {
  const { conflicts } = merged({ antenna_list_dbi: "PCB=2", option_loss_db: "" }, { option_loss_db: "Panel=0" });
  assert.deepEqual(
    conflicts.map(({ theirs }) => theirs),
    ["PCB=2; Panel=9", "Panel=0"],
  );
});
