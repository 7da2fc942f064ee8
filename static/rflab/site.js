import { showBusy } from "./busy.js";
import "./session.js";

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
  await fetch(link.href, { method: "HEAD" }).catch(() => {});
  end();
  link.ariaBusy = null;
  location.assign(link.href);
});

document.addEventListener("focusin", ({ target }) => "select" in (target.dataset ?? {}) && target.select());
