// The import page's buttons for a mapping. What comes of them is the document's answer `mapping`.
import { upload } from "../importing/upload.js";
import { postSoon } from "../lib/session.js";
import { MappingDialog } from "./dialog.js";

const form = /** @type {HTMLFormElement} */ (document.getElementById("import"));
const ANY_HASH = "0".repeat(64);
const {
  previewUrl = "",
  pictureUrl = "",
  forgetUrl = "",
  uploadUrl = "",
} = document.getElementById("mapping-urls")?.dataset ?? {};
let isOpening = false;

/** @param {string} key @param {string} value */
function answer(key, value) {
  form.dispatchEvent(new CustomEvent("answer", { detail: { key, field: "mapping", value } }));
}

/** @param {string} name */
const typedIn = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name)).value;

/** Pasted text is sent as a file, since the dialog knows a document by its hash. */
function uploadText() {
  return upload(uploadUrl, new File([typedIn("text")], "text"), () => {}, new AbortController().signal);
}

/** @param {DOMStringMap} data */
async function open({ maps: key = "", name = "", mapping = "{}", fields = "[]" }) {
  const sha256 = key || (await uploadText());
  const options = /** @type {HTMLDataListElement} */ (document.getElementById("meanings")).options;
  const setting = {
    name,
    url: previewUrl.replace(ANY_HASH, sha256),
    pictureUrl: (/** @type {number} */ page) => pictureUrl.replace(ANY_HASH, sha256).replace(/1\.jpg$/, `${page}.jpg`),
    mapping: JSON.parse(mapping),
    fields: [...JSON.parse(fields), ["decimal_mark", typedIn("decimal_mark")]],
    meanings: [...options].map(({ value }) => value),
  };
  new MappingDialog(setting, (json) => answer(key, json)).open();
}

/** @param {DOMStringMap} data */
async function undo({ unmaps: key = "", forgets = "" }) {
  if (forgets) {
    const body = new FormData();
    for (const remembered of forgets.split(" ")) body.append("key", remembered);
    const { fault } = await postSoon(forgetUrl, body);
    if (fault) throw new Error(`It was not forgotten. ${fault}`);
  }
  answer(key, "");
}

form.addEventListener("click", async ({ target, detail }) => {
  const button = target instanceof Element && target.closest("[data-maps], [data-unmaps]");
  if (!(button instanceof HTMLElement) || detail > 1 || isOpening || document.querySelector("dialog.mapping[open]"))
    return;
  isOpening = true;
  try {
    await ("maps" in button.dataset ? open(button.dataset) : undo(button.dataset));
  } catch (error) {
    alert(error instanceof Error ? error.message : error);
  } finally {
    isOpening = false;
  }
});
