// A box for a housing offers the names that the page already has, so that one unit is not spelled in two ways.
import { element } from "../lib/dom.js";

const NAMED = "#editor [data-field=housing], #housings input[data-name=name]";

/** @param {HTMLInputElement} input */
export function offerHousings(input) {
  const list = document.getElementById("housing-names") ?? element("datalist", { id: "housing-names" });
  if (!list.isConnected) document.body.append(list);
  input.setAttribute("list", list.id);
  input.addEventListener("focus", () => {
    const boxes = /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll(NAMED)]);
    const names = boxes.filter((box) => box !== input).map((box) => box.value.trim());
    list.replaceChildren(...[...new Set(names)].filter(Boolean).map((value) => element("option", { value })));
  });
}
