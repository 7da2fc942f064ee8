// The import page. Every change asks for a new preview, and only the preview of the latest state is drawn.
import { showBusy } from "../lib/busy.js";
import { shapeOf } from "./answers.js";
import { Arrivals } from "./arrivals.js";
import { Job } from "./job.js";
import { drawOffers, drawPreview, goTo, preview, say } from "./preview.js";
import { released } from "../lib/patch.js";
import { forgetPageKey, pageKey } from "../lib/once.js";
import { post } from "../lib/session.js";

const TYPING_PAUSE_MS = 400;
const form = document.getElementById("import");
const clearFile = document.getElementById("clear-file");
const { text, file } = form.elements;
const job = new Job();
// Check an exhibit has no such list: it keeps nothing, so it sends its one file with every request.
const arrivalList = document.getElementById("arrivals");
const arrivals = arrivalList && new Arrivals(arrivalList, job, removeDocument);
// These stand whichever pages are read.
const OF_THE_FILE = ["may_copy", "page", "pages", "kind", "revises", "mapping"];
// The page's state is counted: the preview is current when these two agree.
let wanted = 0;
let shown = 0;
let pause;
let underWay;
let confirming = false;
let shape = "";
let afterDrawing;

const hasLooseTable = () => file.files.length > 0 || text.value.trim() !== "";
const hasTable = () => hasLooseTable() || job.uploaded.size > 0;
const shownKey = () => preview.querySelector("[data-shown]")?.dataset.shown ?? "";
/** The key of the document that a control of the preview speaks of. */
const keyOf = (control) => control.closest("[data-document]")?.dataset.document ?? shownKey();

async function ask(digest) {
  const { largestBytes } = form.dataset;
  if ((file.files[0]?.size ?? 0) + text.value.length > largestBytes) throw new Error(`This is larger than ${largestBytes / 2 ** 20} MB. Keep only the channel tables.`);
  const body = new FormData();
  for (const control of form.querySelectorAll("#source [name]")) {
    if (control !== file && (control.type !== "checkbox" || control.checked)) body.append(control.name, control.value);
  }
  if (file.files.length) body.set("file", file.files[0]);
  job.appendTo(body);
  if (digest) body.set("confirm", digest);
  let step = digest ? "Importing" : "Reading";
  const end = showBusy(() => step);
  const tell = ({ doing, done, total }) => (step = `${doing}: ${done} of ${total} pages`);
  try {
    return await post(body, file.files.length || job.uploaded.size ? tell : undefined, digest ? pageKey() : "");
  } catch (error) {
    throw new Error(`${error.message} Nothing was lost; try again.${file.files.length ? " If you changed the file, choose it again." : ""}`);
  } finally {
    end();
  }
}

function draw({ html, offers, taken }) {
  drawPreview(html);
  drawOffers(form, job.whole, offers, taken);
  job.shown = shownKey();
  arrivals?.leaveOut([...preview.querySelectorAll("#documents [data-document]")].map(keyOf));
  afterDrawing?.();
  afterDrawing = null;
  for (const { dataset } of preview.querySelectorAll("[data-maps]")) takeMapping(job.about(dataset.maps), dataset.mapping);
}

/** Another mapping gives other tables. A colleague, or another document of the job, can bring one at any time. */
function takeMapping(answers, mapping) {
  const isAnother = (answers.mapping ?? mapping) !== mapping;
  answers.mapping = mapping;
  if (!isAnother || !answers.forget([...OF_THE_FILE, "encoding"])) return;
  afterDrawing = () => say("A document's mapping changed, so your answers about its tables were cleared.", "secondary");
  changed();
}

async function catchUp() {
  while (shown !== wanted) {
    const mine = wanted;
    try {
      const answer = await ask();
      await released();
      if (mine !== wanted) continue;
      draw(answer);
      shown = mine;
    } catch (error) {
      if (mine === wanted) return say(error.message);
    }
  }
}

function refresh() {
  clearTimeout(pause);
  underWay ??= catchUp().finally(() => {
    underWay = null;
    preview.ariaBusy = String(arrivals?.areBeingSent ?? false);
  });
  return underWay;
}

function changed(delayMs = 0) {
  wanted += 1;
  // A preview that is on its way is of what has gone.
  if (!hasTable()) {
    shown = wanted;
    return;
  }
  preview.ariaBusy = "true";
  clearTimeout(pause);
  pause = setTimeout(refresh, delayMs);
}

function clearPreview() {
  preview.replaceChildren();
  drawOffers(form, job.whole);
  arrivals?.leaveOut([]);
}

/** Answers about one table must not be applied to another. Those about the uploaded documents stand. */
function startAfresh() {
  const forgotten = [job.loose.forget(), !job.uploaded.size && job.whole.forget()];
  if (forgotten.includes(true)) afterDrawing = () => say("The table changed, so your answers about it were cleared.", "secondary");
  clearPreview();
  if (clearFile) clearFile.hidden = !file.files.length;
}

function showFirstQuestion() {
  preview.querySelector(".question")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function takeNewTable() {
  startAfresh();
  afterDrawing ??= showFirstQuestion;
  changed();
}

async function addDocuments(files) {
  preview.ariaBusy = "true";
  await arrivals.send(files);
  if (arrivals.areBeingSent) return;
  preview.ariaBusy = "false";
  afterDrawing ??= showFirstQuestion;
  changed();
}

function removeDocument(sha256) {
  job.uploaded.delete(sha256);
  if (!hasTable()) {
    job.whole.forget();
    clearPreview();
    file.focus();
  }
  changed();
}

function openDocument(key, stays) {
  Object.assign(job, { shown: key, stays });
  afterDrawing = () => goTo("#document-title");
}

/** Other pages hold other tables, so only what was said of the file itself still stands. */
function takePages(list) {
  const answers = job.about(keyOf(list));
  if (answers.forget(OF_THE_FILE)) afterDrawing = () => say("The pages changed, so your answers about their tables were cleared.", "secondary");
  answers.set("page", "", ...[...list.querySelectorAll(":checked")].map((box) => box.value));
  answers.set("pages", list.querySelector("[name=pages]")?.value ?? "");
}

function takeAnswer(control) {
  job.holding(control.name, keyOf(control)).take(control);
  const together = control.closest("#together");
  if (together) job.whole.set("together_for", ...JSON.parse(together.dataset.for));
}

/** A click can come before the preview of the last keystroke. It holds, unless that preview ends otherwise. */
async function confirm(seenGist) {
  if (confirming) return;
  if (arrivals?.areBeingSent) return say("A file is still on its way. Confirm once it is read.", "warning");
  confirming = true;
  try {
    await refresh();
    const button = document.getElementById("confirm");
    if (shown !== wanted) return;
    if (button?.dataset.gist !== seenGist) return say("Nothing was stored, since the outcome changed with your last edit. Check it, and confirm again.", "warning");
    const mine = wanted;
    const answer = await ask(button.value);
    if (answer.url) {
      removeEventListener("beforeunload", warnOfLoss);
      location.assign(answer.url);
    } else if (mine === wanted) {
      draw(answer);
      goTo("#warning");
      forgetPageKey();
    }
  } catch (error) {
    say(error.message);
  } finally {
    confirming = false;
  }
}

function warnOfLoss(event) {
  if (text.value.trim() || job.hasAnswers) event.preventDefault();
}

text.addEventListener("input", ({ inputType, data }) => {
  const isKeystroke = /^(insertText|insertCompositionText|insertLineBreak|deleteContent)/.test(inputType) && (data ?? "").length <= 1;
  const before = shape;
  shape = shapeOf(text.value);
  if (!isKeystroke) return takeNewTable();
  if (shape !== before || !hasLooseTable()) startAfresh();
  changed(TYPING_PAUSE_MS);
});
file.addEventListener("change", () => {
  if (!arrivals) return takeNewTable();
  const files = [...file.files];
  file.value = "";
  addDocuments(files);
});
clearFile?.addEventListener("click", () => {
  file.value = "";
  takeNewTable();
});
document.getElementById("all-markets")?.addEventListener("click", () => {
  for (const box of form.elements.markets) box.checked = true;
  changed();
});

form.addEventListener("input", ({ target }) => {
  if (target === text || target === file) return;
  const pages = target.closest("[data-pages]");
  if (pages) takePages(pages);
  else if (preview.contains(target)) takeAnswer(target);
  changed(target.type === "text" || pages ? TYPING_PAUSE_MS : 0);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  wanted += 1;
  refresh();
});
form.addEventListener("keydown", (event) => {
  const held = event.target.closest("[data-held]");
  if (event.key !== "Enter" || event.isComposing || !held || !event.target.matches("input")) return;
  event.preventDefault();
  held.querySelector("[data-confirms-held]").click();
});
form.addEventListener("click", ({ target, detail }) => {
  const button = target.closest("button");
  // The second half of a double click would answer whichever question has moved under the pointer.
  if (!button || detail > 1) return;
  const { gist, show, field, box, setAside, restore, whole, fills, confirmsHeld, opens, stays, removes } = button.dataset;
  if (button.id === "confirm") return confirm(gist);
  if (show) return goTo(show);
  if (removes) return removeDocument(removes);
  const answers = job.holding(field ?? "", keyOf(button));
  if (opens !== undefined) openDocument(opens, stays !== undefined);
  else if (field) answers.set(field, button.value);
  else if (box) job.whole.fill(form.elements[box], button.value);
  else if (setAside) answers.add("set_aside", JSON.parse(setAside));
  else if (restore) answers.remove("set_aside", JSON.parse(restore));
  else if (whole) answers.add("whole", [whole]);
  else if (fills) answers.type(form.elements[fills], button.value);
  else if (confirmsHeld !== undefined) answers.confirm(button.closest("[data-held]"));
  else return;
  changed();
});

// For another script that has an answer about a document: its key, the field and the value.
form.addEventListener("answer", ({ detail: { key, field, value } }) => {
  // Another mapping gives other tables.
  if (field === "mapping") job.about(key).forget([...OF_THE_FILE, "encoding"]);
  job.holding(field, key).set(field, value);
  changed();
});

addEventListener("beforeunload", warnOfLoss);
document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  if (arrivals) return addDocuments([...event.dataTransfer.files]);
  if (event.dataTransfer.files.length > 1) return say("Drop one file at a time.");
  file.files = event.dataTransfer.files;
  takeNewTable();
});
for (const [sha256, name] of JSON.parse(arrivalList?.dataset.atHand ?? "[]")) arrivals.take(sha256, name);
// What was pasted or chosen before this script ran.
if (arrivals && file.files.length) file.dispatchEvent(new Event("change"));
shape = shapeOf(text.value);
changed();
