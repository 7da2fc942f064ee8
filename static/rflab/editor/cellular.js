// The dialog that makes a cellular radio from ticked bands and one tune-up for each.
import { element } from "../lib/dom.js";

function drawBand(technology, band, memory) {
  const title = `${technology.name} ${band.name}`;
  const box = element("input", { type: "checkbox", class: "form-check-input", "aria-label": title });
  const variants = Object.entries(technology.variants).map(([name, duty]) => {
    const input = element("input", { class: "form-control form-control-sm", placeholder: name || false, "aria-label": `Tune-up, ${title} ${name}`.trim() });
    input.addEventListener("input", () => {
      box.checked ||= Boolean(input.value.trim());
      memory[name] = input.value;
    });
    return { name, duty, input };
  });
  box.addEventListener("change", () => {
    for (const { name, input } of box.checked ? variants : []) input.value ||= memory[name] ?? "";
  });

  function rows() {
    // Of GSM's slot counts, only those that have a tune-up are used.
    const typed = variants.filter(({ input }) => input.value.trim());
    return (box.checked ? (typed.length ? typed : variants) : []).flatMap(({ name, duty, input }) =>
      Object.entries(band.channels).map(([label, mhz]) => ({
        mode: name ? `${title}, ${name}` : title, label, frequency_mhz: mhz, tune_up: input.value.trim(), duty_percent: duty, cellular_band: title,
      })));
  }
  return { rows, node: element("div", { class: "band" }, element("label", {}, box, ` ${band.name}`), ...variants.map(({ input }) => input)) };
}

export function askForCellular(technologies, onDone) {
  const dialog = document.getElementById("cellular");
  // Escape only puts the dialog away. Its buttons give it a return value, and end it.
  if (dialog.querySelector(".band") && !dialog.returnValue) return dialog.showModal();
  dialog.returnValue = "";
  const form = dialog.querySelector("form");
  const problem = form.querySelector("[role=alert]");
  const bands = [];
  form.reset();
  problem.textContent = "";
  form.querySelector(".technologies").replaceChildren(...technologies.map((technology) => {
    const memory = {};
    const own = technology.bands.map((band) => drawBand(technology, band, memory));
    bands.push(...own);
    return element("details", { open: technology.name === "LTE" },
      element("summary", {}, technology.name), element("div", { class: "bands" }, ...own.map(({ node }) => node)));
  }));
  form.elements.cancel.onclick = () => dialog.close("cancelled");
  form.onsubmit = (event) => {
    event.preventDefault();
    const rows = bands.flatMap((band) => band.rows());
    if (!rows.length) {
      problem.textContent = "Tick at least one band.";
      return;
    }
    dialog.close("added");
    onDone({ name: "Cellular", isTyped: true, rows, ...Object.fromEntries(new FormData(form)) });
  };
  dialog.showModal();
}
