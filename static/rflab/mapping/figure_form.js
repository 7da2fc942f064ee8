// A figure that was pointed at: its value as typed, and which input it is.
import { button, labelled, make, select, textBox } from "./make.js";
import { asOptions } from "./table_form.js";

/** @import { Figure } from "./types.js" */
/** @import { Work } from "./work.js" */

const USUAL = [
  "Measured power (dBm)",
  "Measured power (dBm, EIRP)",
  "Tune-up maximum (dBm)",
  "Tune-up tolerance (dB)",
  "Field strength (dBµV/m, at 3 m)",
  "Antenna gain (dBi)",
  "Head and body distance (mm)",
  "Duty cycle (%)",
];
const NO_FIGURE = /^(Not used|Radio|Mode|Channel|Antenna|Antenna port|Band, rate or bandwidth)$|to check/;

/** @param {Work} work @param {Figure} figure @param {string[]} meanings */
export function figureForm(work, figure, meanings) {
  /** @param {"meaning" | "text" | "radio" | "mode" | "frequency"} name */
  const take = (name) => (/** @type {string} */ value) => {
    figure[name] = value;
    work.changed({ isTyped: true });
  };
  const inputs = [...new Set([...USUAL, ...meanings])].filter((meaning) => !NO_FIGURE.test(meaning));
  const meaning = select("figure-meaning", [["", "Choose…"], ...asOptions(inputs)], figure.meaning, take("meaning"));
  const actions = [button("remove", "Remove this figure", "outline-danger ms-auto", () => work.remove(figure))];
  const { cells } = figure;
  if (cells) {
    const correct = button("correct", "Only correct the cell to this value", "outline-secondary", () => {
      work.correct({ cells }, figure.text);
      work.remove(figure);
    });
    actions.unshift(correct);
  }
  return [
    make(
      "fieldset",
      { class: "fields wide" },
      make("legend", {}, cells ? `The figure in ${cells}` : `The figure on page ${figure.page}`),
      labelled("Value, as printed", textBox("figure-text", figure.text, take("text"), "Such as 17.5")),
      labelled("Which input it is", meaning),
    ),
    make(
      "fieldset",
      { class: "fields" },
      make("legend", {}, "What it is for"),
      labelled(
        "Frequency (MHz)",
        textBox("figure-frequency", figure.frequency, take("frequency"), "2440, or 2402-2480"),
      ),
      labelled("Radio", textBox("figure-radio", figure.radio, take("radio"), "Any")),
      labelled("Mode", textBox("figure-mode", figure.mode, take("mode"), "Any")),
    ),
    make(
      "p",
      { class: "form-text" },
      "A power with its frequency makes a channel. A gain, a tune-up or a distance goes to the channels that you " +
        "name, or to all of them. The reviewer sees it beside this place, marked as typed by hand.",
    ),
    make("div", { class: "bar" }, ...actions),
  ];
}
