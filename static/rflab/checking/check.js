// What Check an exhibit adds to the import page's script: going to a finding's place, and the download.
import { showBusy } from "../lib/busy.js";
import { element } from "../lib/dom.js";
import { preview, say } from "../importing/preview.js";
import { post } from "../lib/session.js";

const { text, file } = document.getElementById("import").elements;
const URL_KEPT_MS = 60_000;

/** Within its viewer alone, so that the findings stay where they are. */
function centre(node) {
  const viewer = node.closest(".viewer");
  const [inner, outer] = [node, viewer].map((each) => each.getBoundingClientRect());
  viewer.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
}

const placeOf = ({ finding, cell }) => preview.querySelector(`[data-mark="${finding}"]`) ?? document.getElementById(cell);

function show(place) {
  for (const node of preview.querySelectorAll(".shown")) node.classList.remove("shown");
  place.classList.add("shown");
  if (place.closest(".viewer")) centre(place);
  place.scrollIntoView({ block: "nearest", inline: "nearest" });
}

async function download(button) {
  if (preview.ariaBusy === "true") return say("The result is being brought up to date. Download it in a moment.", "warning");
  if (button.ariaBusy) return;
  const body = new FormData();
  for (const [name, values] of JSON.parse(button.dataset.posted)) for (const value of values) body.append(name, value);
  body.set("text", text.value);
  if (file.files.length) body.set("file", file.files[0]);
  body.set("download", "pdf");
  button.ariaBusy = "true";
  const end = showBusy("Making the PDF");
  try {
    const { name, pdf, error } = await post(body);
    if (error) throw new Error(error);
    const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(pdf), (each) => each.charCodeAt(0))], { type: "application/pdf" }));
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), URL_KEPT_MS);
  } catch (error) {
    say(error.message);
  } finally {
    end();
    button.ariaBusy = null;
  }
}

// Before the import's script, which goes to a question that may be folded away.
preview.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.id === "download") download(button);
  if (button?.dataset.show) preview.querySelector(button.dataset.show)?.closest("details")?.setAttribute("open", "");
  if (button?.dataset.finding && placeOf(button.dataset)) show(placeOf(button.dataset));
});

// A new result opens on its first finding.
let opened;
new MutationObserver(() => {
  const first = [...preview.querySelectorAll("[data-finding]")].map((button) => placeOf(button.dataset)).find(Boolean);
  if (first !== opened && first?.closest(".viewer")) requestAnimationFrame(() => centre(first));
  opened = first;
}).observe(preview, { childList: true, subtree: true });
