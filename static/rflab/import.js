import { showBusy } from "./busy.js";
import { button, element } from "./dom.js";
import { post } from "./session.js";

const LARGEST_BYTES = 20 * 1024 * 1024;
const form = document.getElementById("import");
const preview = document.getElementById("preview");
const clearFile = document.getElementById("clear-file");
const choices = JSON.parse(document.getElementById("column-choices").textContent);
const { text, file } = form.elements;
let latest = 0;
let typing;
let confirming = false;

function refuse(message) {
  preview.querySelector(".refusal")?.remove();
  preview.prepend(element("p", { class: "alert alert-danger refusal", role: "alert" }, message));
}

function show({ html, offers }) {
  const focused = preview.contains(document.activeElement) && document.activeElement.name;
  // Rendered, and escaped, by the server's template.
  preview.innerHTML = html;
  for (const select of preview.querySelectorAll("select")) {
    select.append(...choices.map((choice) => new Option(choice)));
    select.value = select.dataset.chosen;
  }
  if (focused) form.elements[focused]?.focus();
  for (const place of form.querySelectorAll("[data-offers]")) {
    const field = form.elements[place.dataset.offers];
    const unused = offers[field.name].filter((value) => value !== field.value).slice(0, 4);
    place.replaceChildren(...unused.map((value) => button(`Use ${value} from the text`, "warning", () => {
      field.value = value;
      field.focus();
      send();
    })));
  }
}

async function send(digest) {
  clearTimeout(typing);
  if (confirming) return;
  const mine = ++latest;
  clearFile.hidden = !file.files.length;
  if ((file.files[0]?.size ?? 0) + text.value.length > LARGEST_BYTES) {
    preview.replaceChildren();
    return refuse("This is larger than 20 MB. Keep only the channel tables.");
  }
  const body = new FormData(form);
  if (digest) body.set("confirm", digest);
  confirming = !!digest;
  preview.ariaBusy = "true";
  const end = showBusy(digest ? "Importing" : "Reading the table");
  try {
    const answer = await post(body);
    if (answer.url) return location.assign(answer.url);
    if (mine === latest) show(answer);
  } catch (error) {
    refuse(`${error.message} Nothing was lost; try again.${file.files.length ? " If you changed the file, choose it again." : ""}`);
  } finally {
    end();
  }
  confirming = false;
  if (mine === latest) preview.ariaBusy = "false";
}

/** Answers about one table's columns must not be applied to another's. */
function sendNewFile() {
  preview.replaceChildren();
  send();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  send();
});
form.addEventListener("change", ({ target }) => (target === file ? sendNewFile() : target !== text && send()));
text.addEventListener("input", (event) => {
  if (event.inputType === "insertFromPaste") preview.replaceChildren();
  clearTimeout(typing);
  typing = setTimeout(send, 400);
});
preview.addEventListener("click", ({ target }) => target.id === "confirm" && send(target.value));
addEventListener("beforeunload", (event) => text.value.trim() && !confirming && event.preventDefault());
clearFile.addEventListener("click", () => {
  file.value = "";
  sendNewFile();
});
document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  if (event.dataTransfer.files.length > 1) return refuse("Drop one file at a time.");
  file.files = event.dataTransfer.files;
  sendNewFile();
});
