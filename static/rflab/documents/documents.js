// The Documents tab. Each file is sent on its own, so that one which is refused loses none of the others.
import { showBusy } from "../lib/busy.js";
import { element } from "../lib/dom.js";
import { post } from "../lib/session.js";

const shelf = /** @type {HTMLElement} */ (document.getElementById("shelf"));
const form = document.querySelector("form#attach");

/**
 * @param {string} level
 * @param {string} text
 */
function note(level, text) {
  document.getElementById("notes")?.append(element("p", { class: `alert alert-${level}` }, text));
}

/**
 * @param {HTMLFormElement} attach
 * @param {File} file
 * @param {string} kind
 */
async function send(attach, file, kind) {
  const end = showBusy(`Attaching ${file.name}`, undefined);
  try {
    if (file.size > Number(attach.dataset.largest)) {
      throw new Error(`The file is larger than ${attach.dataset.largestMb} MB.`);
    }
    // A folder, or a file that has gone, would fail in sending as if the server were down.
    await file
      .slice(0, 1)
      .arrayBuffer()
      .catch(() => Promise.reject(new Error("It is a folder, or cannot be opened.")));
    const body = new FormData();
    body.append("kind", kind);
    body.append("file", file);
    const answer = await post(body, undefined);
    shelf.innerHTML = answer.html;
    for (const { level, text } of answer.notes) note(level, text);
  } catch (error) {
    note("danger", `“${file.name}” was not attached. ${/** @type {Error} */ (error).message}`);
  } finally {
    end();
  }
}

/** @param {HTMLFormElement} attach */
function listen(attach) {
  const chooser = /** @type {HTMLInputElement} */ (attach.elements.namedItem("file"));
  let sending = Promise.resolve();
  let waiting = 0;

  /** @param {FileList | null | undefined} files */
  function queue(files) {
    const kind = String(new FormData(attach).get("kind"));
    if (!waiting) document.getElementById("notes")?.replaceChildren();
    for (const file of files ?? []) {
      waiting++;
      sending = sending.then(async () => {
        await send(attach, file, kind);
        waiting--;
      });
    }
  }

  chooser.addEventListener("change", () => {
    queue(chooser.files);
    chooser.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    queue(event.dataTransfer?.files);
  });
  addEventListener("beforeunload", (event) => waiting && event.preventDefault());
}

if (form instanceof HTMLFormElement) listen(form);

shelf.addEventListener("click", (event) => {
  const asking = event.target instanceof HTMLButtonElement && event.target.form?.dataset.confirm;
  if (asking && !confirm(asking)) event.preventDefault();
});
