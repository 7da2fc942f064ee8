import { element } from "./dom.js";

/**
 * Show that long work is going on, with the pages laid out where `progressUrl` tells. `what` is a text, or a function
 * that gives the latest. Returns what ends it.
 */
export function showBusy(what, progressUrl) {
  const box = document.getElementById("busy");
  const started = Date.now();
  let pages = 0;
  const draw = () => {
    const seconds = Math.round((Date.now() - started) / 1000);
    const spinner = element("span", { class: "spinner-border spinner-border-sm" });
    box.replaceChildren(spinner, `${typeof what === "function" ? what() : what}… ${pages ? `${pages} pages laid out, ` : ""}${seconds} s`);
    box.hidden = false;
  };
  const first = setTimeout(draw, 300);
  const timer = setInterval(() => {
    draw();
    if (progressUrl) fetch(progressUrl).then((answer) => answer.json()).then((data) => (pages = data.pages_done), () => {});
  }, 1000);
  const end = () => {
    clearTimeout(first);
    clearInterval(timer);
    box.hidden = true;
  };
  addEventListener("pagehide", end, { once: true });
  return end;
}
