// The import page. Every change asks for a new preview, and only the preview of the latest state is drawn.
import { showBusy } from "../lib/busy.js";
import { Answers, shapeOf } from "./answers.js";
import { drawOffers, drawPreview, goTo, preview, say } from "./preview.js";
import { released } from "../lib/patch.js";
import { post } from "../lib/session.js";

const TYPING_PAUSE_MS = 400;
const form = document.getElementById("import");
const clearFile = document.getElementById("clear-file");
const { text, file } = form.elements;
const answers = new Answers();
// The page's state is counted: the preview is current when these two agree.
let wanted = 0;
let shown = 0;
let pause;
let underWay;
let confirming = false;
let shape = "";
let afterDrawing;

const hasTable = () => file.files.length > 0 || text.value.trim() !== "";

async function ask(digest) {
  const { largestBytes } = form.dataset;
  if ((file.files[0]?.size ?? 0) + text.value.length > largestBytes) throw new Error(`This is larger than ${largestBytes / 2 ** 20} MB. Keep only the channel tables.`);
  const body = new FormData();
  for (const control of form.querySelectorAll("#source [name]")) {
    if (control !== file) body.set(control.name, control.value);
  }
  if (file.files.length) body.set("file", file.files[0]);
  answers.appendTo(body);
  if (digest) body.set("confirm", digest);
  let step = digest ? "Importing" : "Reading the table";
  const end = showBusy(() => step);
  const tell = ({ doing, done, total }) => (step = `${doing}: ${done} of ${total} pages`);
  try {
    return await post(body, file.files.length ? tell : undefined);
  } catch (error) {
    throw new Error(`${error.message} Nothing was lost; try again.${file.files.length ? " If you changed the file, choose it again." : ""}`);
  } finally {
    end();
  }
}

function draw({ html, offers, taken }) {
  drawPreview(html);
  drawOffers(form, answers, offers, taken);
  afterDrawing?.();
  afterDrawing = null;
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
    preview.ariaBusy = "false";
  });
  return underWay;
}

function changed(delayMs = 0) {
  if (!hasTable()) return;
  wanted += 1;
  preview.ariaBusy = "true";
  clearTimeout(pause);
  pause = setTimeout(refresh, delayMs);
}

/** Answers about one table must not be applied to another. */
function startAfresh() {
  if (answers.any) afterDrawing = () => say("The table changed, so your answers about it were cleared.", "secondary");
  answers.forget();
  preview.replaceChildren();
  drawOffers(form, answers);
  clearFile.hidden = !file.files.length;
}

function takeNewTable() {
  startAfresh();
  afterDrawing ??= () => preview.querySelector(".question")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  changed();
}

/** Other pages hold other tables, so only the permission to read the file still stands. */
function takePages(list) {
  if (answers.forget(["may_copy", "page", "pages"])) afterDrawing = () => say("The pages changed, so your answers about their tables were cleared.", "secondary");
  answers.set("page", "", ...[...list.querySelectorAll(":checked")].map((box) => box.value));
  answers.set("pages", list.querySelector("[name=pages]")?.value ?? "");
}

/** A click can come before the preview of the last keystroke. It holds, unless that preview ends otherwise. */
async function confirm(seenGist) {
  if (confirming) return;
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
      // No second click counts while the browser leaves.
      await new Promise((resolve) => addEventListener("pageshow", resolve, { once: true }));
    } else if (mine === wanted) {
      draw(answer);
      goTo("#warning");
    }
  } catch (error) {
    say(error.message);
  } finally {
    confirming = false;
  }
}

function warnOfLoss(event) {
  if (text.value.trim() || answers.any) event.preventDefault();
}

text.addEventListener("input", ({ inputType, data }) => {
  const isKeystroke = /^(insertText|insertCompositionText|insertLineBreak|deleteContent)/.test(inputType) && (data ?? "").length <= 1;
  const before = shape;
  shape = shapeOf(text.value);
  if (!isKeystroke) return takeNewTable();
  if (shape !== before || !hasTable()) startAfresh();
  changed(TYPING_PAUSE_MS);
});
file.addEventListener("change", takeNewTable);
clearFile.addEventListener("click", () => {
  file.value = "";
  takeNewTable();
});

form.addEventListener("input", ({ target }) => {
  if (target === text || target === file) return;
  const pages = target.closest("[data-pages]");
  if (pages) takePages(pages);
  else if (preview.contains(target)) answers.take(target);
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
  const { gist, show, field, box, setAside, restore, whole, fills, confirmsHeld } = button.dataset;
  if (button.id === "confirm") return confirm(gist);
  if (show) return goTo(show);
  if (field) answers.set(field, button.value);
  else if (box) answers.fill(form.elements[box], button.value);
  else if (setAside) answers.add("set_aside", JSON.parse(setAside));
  else if (restore) answers.remove("set_aside", JSON.parse(restore));
  else if (whole) answers.add("whole", [whole]);
  else if (fills) answers.type(form.elements[fills], button.value);
  else if (confirmsHeld !== undefined) answers.confirm(button.closest("[data-held]"));
  else return;
  changed();
});

addEventListener("beforeunload", warnOfLoss);
document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  if (event.dataTransfer.files.length > 1) return say("Drop one file at a time.");
  file.files = event.dataTransfer.files;
  takeNewTable();
});
// What was pasted before this script ran.
shape = shapeOf(text.value);
changed();
