// The server carries out a request once for each key. So a key is kept until its answer has been seen, and no longer.
export const KEY_HEADER = "Idempotency-Key";
const KEY_FIELD = "idempotency_key";
const STORED_AS = "rflab-unanswered";
let unanswered = "";

export function newKey() {
  // `randomUUID` exists only over HTTPS.
  const bytes = crypto.getRandomValues(new Uint8Array(32));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The key for a request whose answer is another page. It outlasts the browser's error page and the way back from it. */
export function pageKey() {
  unanswered ||= newKey();
  try {
    unanswered = sessionStorage.getItem(STORED_AS) ?? unanswered;
    sessionStorage.setItem(STORED_AS, unanswered);
  } catch {
    // With storage turned off, it lasts as long as this page.
  }
  return unanswered;
}

/** For a page that stays once it has shown the answer. */
export function forgetPageKey() {
  unanswered = "";
  try {
    sessionStorage.removeItem(STORED_AS);
  } catch {
    // Then none was stored.
  }
}

/** @param {HTMLFormElement} form */
export function addKey(form) {
  form.querySelector(`[name=${KEY_FIELD}]`)?.remove();
  form.append(Object.assign(document.createElement("input"), { type: "hidden", name: KEY_FIELD, value: pageKey() }));
}

// Any page but one that Back leads to is the answer, or shows that the user has gone on.
const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
if (arrival?.type !== "back_forward") forgetPageKey();
addEventListener("pagehide", () => {
  unanswered = "";
});
