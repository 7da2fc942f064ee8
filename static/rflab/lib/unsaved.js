// Unsaved work, kept in this browser for the user who typed it, until it is saved or discarded.
import { button, element } from "./dom.js";

const PREFIX = `unsaved ${JSON.stringify(document.body.dataset.username)} `;
const OWN = PREFIX + Math.random().toString(36).slice(2);

/** False if the browser has no room, or keeps nothing. With no `work`, this page's copy is removed. */
export function keep(work) {
  try {
    if (work) localStorage.setItem(OWN, JSON.stringify({ ...work, path: location.pathname, at: Date.now() }));
    else localStorage.removeItem(OWN);
    return true;
  } catch {
    return !work;
  }
}

function kept() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX) && key !== OWN);
    return keys.map((key) => ({ ...JSON.parse(localStorage.getItem(key)), key })).sort((one, other) => other.at - one.at);
  } catch {
    return [];
  }
}

function notice(work, ...actions) {
  const when = new Date(work.at).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const node = element("div", { class: "alert alert-warning d-flex gap-2 align-items-center py-1 mb-2", role: "status" },
    element("span", { class: "me-auto" }, `You have unsaved work on ${work.title}, from ${when}.`), ...actions,
    button("Discard it", "outline-secondary", () => {
      localStorage.removeItem(work.key);
      node.remove();
    }));
  return node;
}

/** Offer what is kept of this page's device. `restore` resolves to whether it took the work up, as this page's own. */
export function offer(box, restore) {
  for (const work of kept().filter(({ path }) => path === location.pathname)) {
    const node = notice(work, button("Restore it", "primary", async () => {
      if (!(await restore(work))) return;
      localStorage.removeItem(work.key);
      node.remove();
    }));
    box.append(node);
  }
}

export function list(box) {
  box.append(...kept().map((work) => notice(work, element("a", { class: "btn btn-sm btn-primary", href: work.path }, "Open it"))));
}
