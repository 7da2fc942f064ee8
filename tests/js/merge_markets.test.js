// What a merge knows of rows that were split for another tune-up in some markets.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { withTuneUpIn } from "../../static/rflab/editor/row_markets.js";
import { column, plainRadio, TURNS, type } from "./devices.js";

/** @import { Radio } from "./devices.js" */

const all = ["fcc", "ised", "eu"];

/** @param {Radio} radio */
const split = (radio) => radio.rows.splice(0, 1, ...withTuneUpIn(radio.rows[0], { chosen: ["eu"], all, tuneUp: "1" }));

for (const { who, inTurn } of TURNS) {
  describe(`a row that is split by ${who}`, () => {
    test("has in both halves the gain that the other typed", () => {
      const { radio, asked } = inTurn(plainRadio(), split, type("ble-low", { gain_dbi: "7" }));
      assert.deepEqual(column(radio.rows, "markets"), ["fcc; ised", "eu", "", ""]);
      assert.deepEqual(column(radio.rows, "gain_dbi"), ["7", "7", "", ""]);
      assert.deepEqual(column(radio.rows, "tune_up"), ["4", "1", "5", "6"]);
      assert.deepEqual(asked, []);
    });

    test("is asked about where the other changed its tune-up for every market", () => {
      const { radio, asked } = inTurn(plainRadio(), split, type("ble-low", { tune_up: "9" }));
      assert.equal(radio.rows[0].tune_up, "9");
      assert.equal(asked.length, 1);
    });

    test("takes nothing from a change to another channel", () => {
      const { radio } = inTurn(plainRadio(), split, type("ble-high", { gain_dbi: "7" }));
      assert.deepEqual(column(radio.rows, "gain_dbi"), ["", "", "7", ""]);
    });
  });
}

test("a row of only the chosen markets takes the tune-up, and one of none of them is left alone", () => {
  const change = { chosen: ["eu"], all, tuneUp: "1" };
  assert.deepEqual(withTuneUpIn({ markets: "EU", tune_up: "4" }, change), [{ markets: "EU", tune_up: "1" }]);
  assert.deepEqual(withTuneUpIn({ markets: "fcc", tune_up: "4" }, change), [{ markets: "fcc", tune_up: "4" }]);
});
