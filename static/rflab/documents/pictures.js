// A device's pictures. Each change is sent at once, in its turn, and no caption that is being typed is lost to one.
import { showBusy } from "../lib/busy.js";
import { element } from "../lib/dom.js";
import { post } from "../lib/session.js";

const panel = /** @type {HTMLElement} */ (document.getElementById("pictures"));
let sending = Promise.resolve();
let waiting = 0;
// Drawing takes the focus from a caption that is still being typed.
let isDrawing = false;

/** @param {string} text */
function note(text) {
  document.getElementById("picture-notes")?.append(element("p", { class: "alert alert-danger" }, text));
}

/**
 * @param {string} failure What to say before the cause, if it fails.
 * @param {() => Promise<void>} step
 */
function queue(failure, step) {
  if (!waiting) document.getElementById("picture-notes")?.replaceChildren();
  waiting++;
  sending = sending
    .then(step)
    .catch((error) => note(`${failure} ${error.message}`))
    .finally(() => waiting--);
}

/**
 * @param {string | undefined} url
 * @param {Record<string, string | File>} fields
 */
async function send(url, fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  const answer = await post(body, undefined, "", url);
  for (const text of answer.refusals) note(text);
  document.getElementById("pictures-in-review")?.toggleAttribute("hidden", !answer.is_in_review);
  return answer;
}

function unsavedCaptions() {
  return [...panel.querySelectorAll("textarea")].filter((field) => field.value !== field.defaultValue);
}

/** @param {string} html */
function show(html) {
  const focused = document.activeElement;
  const typed = unsavedCaptions();
  isDrawing = true;
  /** @type {HTMLElement} */ (panel.querySelector("ol")).innerHTML = html;
  isDrawing = false;
  for (const old of typed) {
    const field = document.getElementById(old.id);
    if (field instanceof HTMLTextAreaElement) field.value = old.value;
  }
  const successor = focused?.id && !focused.isConnected ? document.getElementById(focused.id) : null;
  successor?.focus();
  if (successor instanceof HTMLTextAreaElement && focused instanceof HTMLTextAreaElement) {
    successor.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  }
}

/**
 * @param {HTMLInputElement} chooser
 * @param {File} file
 */
async function add(chooser, file) {
  if (file.size > Number(chooser.dataset.largest)) {
    throw new Error(`The file is larger than ${chooser.dataset.largestMb} MB.`);
  }
  // A folder, or a file that has gone, would fail in sending as if the server were down.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => Promise.reject(new Error("It is a folder, or cannot be opened.")));
  const end = showBusy(`Adding ${file.name}`, undefined);
  show((await send(chooser.dataset.url, { file }).finally(end)).html);
}

/**
 * The list is not drawn again, since the click that left the field may be on one of its buttons.
 * @param {string} id
 */
async function saveCaption(id) {
  const field = document.getElementById(id);
  if (!(field instanceof HTMLTextAreaElement) || field.value === field.defaultValue) return;
  const caption = field.value;
  const { refusals } = await send(field.closest("li")?.dataset.url, { caption });
  field.classList.toggle("is-invalid", refusals.length > 0);
  field.classList.toggle("is-valid", refusals.length === 0);
  if (refusals.length === 0) field.defaultValue = caption;
}

/** @param {HTMLInputElement} chooser */
function listen(chooser) {
  /** @param {FileList | null | undefined} files */
  function addAll(files) {
    for (const file of files ?? []) queue(`“${file.name}” was not added.`, () => add(chooser, file));
  }

  chooser.addEventListener("change", () => {
    addAll(chooser.files);
    chooser.value = "";
  });
  panel.addEventListener("drop", (event) => {
    event.preventDefault();
    // Anywhere else on the page, a file is attached as a document.
    event.stopPropagation();
    addAll(event.dataTransfer?.files);
  });
  panel.addEventListener("focusout", ({ target }) => {
    if (!isDrawing && target instanceof HTMLTextAreaElement && target.value !== target.defaultValue) {
      queue("The caption was not saved.", () => saveCaption(target.id));
    }
  });
  panel.addEventListener("input", ({ target }) => target instanceof Element && target.classList.remove("is-valid"));
  panel.addEventListener("keydown", (event) => {
    const { target } = event;
    if (event.key !== "Enter" || event.isComposing || !(target instanceof HTMLTextAreaElement)) return;
    event.preventDefault();
    queue("The caption was not saved.", () => saveCaption(target.id));
  });
  panel.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const { url, name } = target.closest("li")?.dataset ?? {};
    if (target.name === "remove" && !confirm(`Remove the picture “${name}”?`)) return;
    queue("Not changed.", async () => show((await send(url, { [target.name]: target.value })).html));
  });
  addEventListener("beforeunload", (event) => (waiting || unsavedCaptions().length > 0) && event.preventDefault());
}

const fileChooser = document.querySelector("#pictures input[type=file]");
if (fileChooser instanceof HTMLInputElement) listen(fileChooser);
