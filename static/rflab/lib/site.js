import { showBusy } from "./busy.js";
import { fetchPatiently, retryPagePictures, sendWaitingForm } from "./patience.js";
import "./session.js";
import { list } from "./unsaved.js";

document.addEventListener("submit", (event) => {
  const { busy, progress } = event.target.dataset;
  if (busy && !event.defaultPrevented) showBusy(busy, progress);
});

// A browser shows nothing while a download is being made. Have it rendered first, with progress.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[data-pdf]");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (link.ariaBusy) return;
  link.ariaBusy = "true";
  const end = showBusy("Making the PDF", link.dataset.progress);
  await fetchPatiently(link.href, { method: "HEAD" }).catch(() => {});
  end();
  link.ariaBusy = null;
  location.assign(link.href);
});

document.addEventListener("focusin", ({ target }) => "select" in (target.dataset ?? {}) && target.select());

retryPagePictures();
sendWaitingForm();

const unsaved = document.getElementById("unsaved-work");
if (unsaved) list(unsaved);

document.addEventListener("change", ({ target }) => {
  if (target.form && "submitsOnChoice" in target.form.dataset && target.type !== "search") target.form.requestSubmit();
});

for (const button of document.querySelectorAll("[data-needs-two]")) {
  const check = () => button.setCustomValidity(new FormData(button.form).getAll("of").length === 2 ? "" : "Tick exactly two.");
  button.addEventListener("click", check);
}
