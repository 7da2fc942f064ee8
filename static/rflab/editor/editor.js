// The device page: its buttons, keys and links.
import { askForCellular } from "./cellular.js";
import { button } from "../lib/dom.js";
import { offer } from "../lib/unsaved.js";
import { Library } from "./library.js";
import { followSource } from "./source.js";
import { Work } from "./work.js";

const data = JSON.parse(document.getElementById("editor-data").textContent);
const form = document.getElementById("editor");
const submit = document.getElementById("submit");
const work = new Work(form, data);
const { page } = work;
const library = new Library(work, data.library);
const showSource = followSource(work);
work.onRefresh = () => {
  library.draw();
  showSource();
};
work.onOutcome = (answer, asked) => library.mark(answer.radio_marks, asked);
library.draw();

const planButtons = data.plans.map((plan) => button(plan.title, "outline-primary", () => page.addFromPlan(plan)));
planButtons.splice(-1, 0, button("Cellular…", "outline-primary", () => askForCellular(data.cellular, (plan) => page.addFromPlan(plan))));
planButtons.splice(-1, 0, button("Wireless charger", "outline-primary", () => page.addCoil()));
document.getElementById("plans").append(...planButtons);
library.offerModules(document.getElementById("plans"));
offer(document.getElementById("offers"), (kept) => work.restore(kept));

form.addEventListener("submit", (event) => {
  event.preventDefault();
  work.save();
});
// The cell keeps the focus, so that typing and undoing go on after a click on the button.
document.getElementById("save").addEventListener("mousedown", (event) => event.preventDefault());
document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "s") return;
  event.preventDefault();
  work.save();
});

submit.addEventListener("submit", async (event) => {
  if (work.isUnsaved || !work.version) {
    event.preventDefault();
    const { merges } = work;
    if (!(await work.save())) return;
    if (merges === work.merges) setTimeout(() => submit.requestSubmit());
    else work.problems.say("Saved, but not submitted. Look at what came in, then submit again.");
    return;
  }
  submit.elements.version.value = work.version;
  if (work.submitUrl) submit.action = work.submitUrl;
});
document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-go]");
  const needsSaved = work.isUnsaved && event.target.closest("[data-needs-saved]");
  if (link || needsSaved) event.preventDefault();
  if (link) page.goTo(link.dataset.go);
  if (needsSaved) alert("Save first: this would use the device as it was last saved.");
}, { capture: true });
addEventListener("beforeunload", (event) => {
  work.keepCopy();
  if (work.isUnsaved) event.preventDefault();
});

if (location.hash) page.goTo(location.hash.slice(1));
else if (!data.version) form.elements.fcc_id.focus();
