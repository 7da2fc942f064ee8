// The list of old jobs takes a dropped zip, and draws itself again while any job waits.
import { patchChildren, released } from "../lib/patch.js";

const LOOK_EVERY_MS = 2000;
const input = document.getElementById("zip");
const jobs = document.getElementById("jobs");

/** @param {HTMLInputElement} zip */
function takeZips(zip) {
  const send = () => {
    const isTooLarge = (zip.files?.[0]?.size ?? 0) > Number(zip.dataset.mostBytes);
    zip.setCustomValidity(isTooLarge ? "This zip is too large. Split it." : "");
    zip.form?.requestSubmit();
  };
  zip.addEventListener("change", send);
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    event.preventDefault();
    if (files.length === 1 && /\.zip$/i.test(files[0]?.name ?? "")) {
      zip.files = files;
      send();
    } else {
      zip.setCustomValidity("Drop one zip. To make one, compress the jobs' folder.");
      zip.reportValidity();
    }
  });
}

/** A server that is restarting, or a sign-in that has ended, gives no list. @param {HTMLElement} list */
async function followProgress(list) {
  while (document.getElementById("progress")) {
    await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
    const html = await fetch(location.href)
      .then((answer) => answer.text())
      .catch(() => "");
    const fresh = new DOMParser().parseFromString(html, "text/html").getElementById("jobs");
    await released();
    if (fresh) patchChildren(list, fresh);
  }
}

if (input instanceof HTMLInputElement) takeZips(input);
if (jobs) followProgress(jobs);
