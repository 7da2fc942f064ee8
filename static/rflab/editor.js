// The device page: gathers the radios and groups, saves them as one, and marks what the server refuses.
import { showBusy } from "./busy.js";
import { askForCellular } from "./cellular.js";
import { button, element } from "./dom.js";
import { Groups } from "./groups.js";
import { Radio } from "./radio.js";
import { Separations } from "./separations.js";
import { post } from "./session.js";

const ERRORS_LISTED = 8;
const data = JSON.parse(document.getElementById("editor-data").textContent);
const form = document.getElementById("editor");
const problems = document.getElementById("problems");
const status = document.getElementById("status");
const radios = [];
let unsaved = false;
let saving = false;

function changed() {
  if (unsaved) return;
  unsaved = true;
  // The results belong to the last save, not to what is on the page now.
  document.body.classList.add("unsaved");
  status.replaceChildren(element("b", {}, "Unsaved changes"));
}

function radiosChanged() {
  groups.draw();
  separations.draw();
  changed();
}

function addRadio(radioData, results = () => []) {
  const radio = new Radio(radioData, results, {
    change: changed,
    antennas: () => separations.draw(),
    complain: (message) => alert(message),
    remove() {
      radios.splice(radios.indexOf(radio), 1);
      radio.node.remove();
      radiosChanged();
    },
  });
  radios.push(radio);
  document.getElementById("radios").append(radio.node);
  return radio;
}

function addFromPlan(plan) {
  let name = plan.name;
  for (let count = 2; radios.some((radio) => radio.name === name); count++) name = `${plan.name} ${count}`;
  const radio = addRadio({ distance_mm: "5", ...structuredClone(plan), name, power_basis: plan.field ? "eirp" : "conducted" });
  radiosChanged();
  radio.grid.focus({ row: 0, column: plan.rows[0].mode ? 3 : 0 });
  radio.node.scrollIntoView({ block: "nearest" });
}

/** The element that a path such as radios.0.rows.3.tune_up names. */
function locate(path) {
  const [first, index, ...rest] = path.split(".");
  if (first === "radios" && index) return radios[index]?.input(rest);
  return form.querySelector(`[data-path="${CSS.escape(path)}"], [name="${CSS.escape(path)}"]`);
}

function goTo(path) {
  const target = locate(path);
  target?.closest("details")?.setAttribute("open", "");
  target?.focus();
  target?.select?.();
  target?.scrollIntoView({ block: "center" });
}

function pathOf(input) {
  const at = radios.findIndex((radio) => radio.grid.body.contains(input));
  return at < 0 ? "" : `radios.${at}.rows.${radios[at].grid.placeOf(input).row}.${input.dataset.name}`;
}

function placeName(path) {
  const [first, index] = path.split(".");
  const target = locate(path);
  const label = target?.ariaLabel ?? target?.labels?.[0]?.firstChild.textContent.trim() ?? first;
  return first === "radios" && index ? `${radios[index].name || "Radio"}, ${label}` : label;
}

function clearError(input) {
  if (!input.ariaInvalid) return;
  document.getElementById(input.getAttribute("aria-describedby"))?.remove();
  input.removeAttribute("aria-invalid");
  input.removeAttribute("aria-describedby");
}

function refuse(short, ...content) {
  problems.replaceChildren(...content);
  problems.hidden = false;
  status.replaceChildren(element("b", { class: "text-danger" }, `Not saved: ${short}`));
  problems.focus();
}

function markErrors(errors) {
  const paths = Object.keys(errors);
  // Locating may switch a column on, which draws its grid again: do that before marking.
  paths.forEach(locate);
  paths.forEach((path, at) => {
    const target = locate(path);
    const note = element("div", { class: "cell-error", id: `error-${at}`, role: "note" }, errors[path]);
    if (!target?.matches("input, select")) return target?.append(note);
    target.setAttribute("aria-invalid", "true");
    target.setAttribute("aria-describedby", note.id);
    target.after(note);
  });
  const count = `${paths.length} ${paths.length > 1 ? "values need" : "value needs"} correcting`;
  const items = paths.slice(0, ERRORS_LISTED).map((path) =>
    element("li", {}, element("a", { href: `#${path}`, "data-go": path }, `${placeName(path)}: ${errors[path]}`)));
  refuse(count, element("b", {}, `Not saved: ${count}. Everything you typed is still here.`), element("ul", { class: "mb-0" }, ...items));
  goTo(paths[0]);
}

function showConflict({ message, lines, version }) {
  // The verdict above is of a version that is no longer the device.
  document.querySelector(".verdicts").hidden = true;
  refuse("someone else saved first",
    element("b", {}, `Not saved. ${message}`), " Everything you typed is still here. Their changes:",
    element("ul", {}, ...lines.map((line) => element("li", {}, line))),
    element("a", { href: location.pathname, target: "_blank", class: "btn btn-sm btn-primary me-2" }, "Open theirs in a new tab"),
    button("Replace their changes with this page", "danger", () => {
      data.version = version;
      save();
    }));
}

async function save() {
  if (saving) return;
  saving = true;
  const focused = document.activeElement;
  const cell = pathOf(focused);
  focused.blur();
  for (const input of form.querySelectorAll("[aria-invalid]")) clearError(input);
  for (const note of form.querySelectorAll(".cell-error")) note.remove();
  problems.hidden = true;
  const body = JSON.stringify({ version: data.version, fields: Object.fromEntries(new FormData(form)), radios, separations, ...groups.toJSON() });
  const end = showBusy("Saving");
  const answer = await post(body).catch((error) => ({ fault: error.message }));
  end();
  if (answer.url) {
    unsaved = false;
    if (cell) sessionStorage.setItem(answer.url, cell);
    history.replaceState(null, "", answer.url);
    history.scrollRestoration = "manual";
    return location.reload();
  }
  saving = false;
  if (answer.errors) markErrors(answer.errors);
  else if (answer.conflict) showConflict(answer.conflict);
  else refuse(answer.fault, `Not saved. ${answer.fault} Everything you typed is still here; try again.`);
}

data.radios.forEach((radio, index) => addRadio(radio, (row) => data.results[`${index}.${row}`]));
const groups = new Groups(form, radios, data, changed);
const separations = new Separations(radios, data.separations, changed);
const planButtons = data.plans.map((plan) => button(plan.title, "outline-primary", () => addFromPlan(plan)));
planButtons.splice(-1, 0, button("Cellular…", "outline-primary", () => askForCellular(data.cellular, addFromPlan)));
document.getElementById("plans").append(...planButtons);

for (const section of form.querySelectorAll("[data-shown-by]")) {
  const box = document.getElementById(section.dataset.shownBy);
  const sync = () => (section.hidden = !box.checked);
  box.addEventListener("change", sync);
  sync();
}
for (const link of [...document.querySelectorAll("a[data-severity]")].reverse()) {
  const [, index, , row, name] = link.dataset.go.split(".");
  const input = name && radios[index]?.grid.body.rows[row]?.querySelector(`[data-name="${name}"]`);
  if (input) [input.dataset.finding, input.title] = [link.dataset.severity, link.textContent];
}

form.addEventListener("input", ({ target }) => {
  if (target.closest(".columns")) return;
  clearError(target);
  if (target.dataset.field === "name") radiosChanged();
  changed();
});
// An edit made during the save would be lost when the page loads again.
for (const type of ["beforeinput", "click", "keydown", "paste"]) {
  form.addEventListener(type, (event) => {
    if (!saving) return;
    event.preventDefault();
    event.stopPropagation();
  }, { capture: true });
}
form.addEventListener("submit", (event) => {
  event.preventDefault();
  save();
});
document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "s") return;
  event.preventDefault();
  save();
});
document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-go]");
  const needsSaved = unsaved && event.target.closest("[data-needs-saved]");
  if (link || needsSaved) event.preventDefault();
  if (link) goTo(link.dataset.go);
  if (needsSaved) alert("Save first: this would use the device as it was last saved.");
}, { capture: true });
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

// After Ctrl+S in a cell, work goes on from that cell.
const start = sessionStorage.getItem(location.pathname) ?? location.hash.slice(1);
sessionStorage.removeItem(location.pathname);
if (start) goTo(start);
else if (!data.version) form.querySelector("input").focus();
