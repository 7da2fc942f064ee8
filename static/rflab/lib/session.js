// A sign-in can expire while a form is being filled. Ask for it again in place, and then send the form.
import { element } from "./dom.js";
import { addKey, KEY_HEADER } from "./once.js";
import { fetchPatiently, pause } from "./patience.js";

const LOOK_EVERY_MS = 1500;

async function session() {
  const response = await fetch("/accounts/session/");
  if (!response.ok) throw new Error(response.headers.get("X-Refusal") ?? "The server is not ready.");
  return response.json();
}

function askToSignIn(ssoUrl) {
  const problem = element("p", { role: "alert" });
  const username = document.body.dataset.username ?? "";
  const form = element("form", { "data-any-session": true },
    element("p", {}, "Your sign-in has expired. Sign in again; what you typed is still here."),
    problem,
    ...(ssoUrl ? [element("p", {}, element("a", { href: ssoUrl, target: "_blank" }, "Use your company account"), " in a new tab, or a password:")] : []),
    element("label", {}, "Username", element("input", { name: "username", value: username, required: true })),
    element("label", {}, "Password", element("input", { name: "password", type: "password", required: true, autofocus: !!username })),
    element("button", {}, "Sign in and continue"),
    element("button", { type: "button", onclick: () => dialog.close() }, "Cancel"));
  const dialog = element("dialog", { class: "sign-in", "aria-label": "Sign in again" }, form);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      const headers = { "X-CSRFToken": (await session()).csrf_token };
      const answer = await fetch("/accounts/login/", { method: "POST", headers, body: new FormData(form), redirect: "manual" });
      if ((await session()).signed_in) dialog.close();
      const refusal = answer.status === 429 ? "Too many attempts. Try again later." : "The username or password is wrong.";
      problem.textContent = answer.headers.get("X-Refusal") ?? refusal;
    } catch (error) {
      problem.textContent = error instanceof TypeError ? "The server cannot be reached." : error.message;
    }
  });
  document.body.append(dialog);
  dialog.showModal();
  const look = () => session().then(({ signed_in: isBack }) => isBack && dialog.close(), () => {});
  const looking = ssoUrl && setInterval(look, LOOK_EVERY_MS);
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    clearInterval(looking);
    resolve(dialog.remove());
  }));
}

/** A CSRF token of a live sign-in. */
export async function token() {
  let now = await session();
  if (!now.signed_in) {
    await askToSignIn(now.sso_url);
    now = await session();
  }
  if (!now.signed_in) throw new Error("You are not signed in.");
  return now.csrf_token;
}

const REFUSALS = { 400: "The server could not read this; it may be too large.", 403: "Your role does not allow this.", 413: "This is too large for the server." };

const LINES = "application/x-ndjson";

/** Each line is a step of progress, and the last is the answer. */
async function streamedAnswer(response, onProgress, again) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { value, done } = await reader.read().catch(() => {
      throw new Error("The connection to the server was lost.");
    });
    if (done) throw new Error("The server had a fault.");
    const lines = (rest + value).split("\n");
    rest = lines.pop();
    for (const { progress, answer, refusal, retry_after_s: retryAfterS } of lines.map((line) => JSON.parse(line))) {
      if (answer) return answer;
      if (retryAfterS) return pause(retryAfterS).then(again);
      if (refusal) throw new Error(refusal);
      onProgress(progress);
    }
  }
}

const keyed = (key) => (key ? { [KEY_HEADER]: key } : {});

/** Post to this page, or to `url`, and give its JSON answer. Throws an error whose message is for the user. */
export async function post(body, onProgress, key = "", url = location.pathname) {
  let response;
  try {
    const headers = { "X-CSRFToken": await token(), Accept: onProgress ? `${LINES}, */*` : "*/*", ...keyed(key) };
    response = await fetchPatiently(url, { method: "POST", headers, body });
  } catch (error) {
    throw error instanceof TypeError ? new Error("The server cannot be reached.") : error;
  }
  if (response.headers.get("Content-Type") === LINES) return streamedAnswer(response, onProgress, () => post(body, onProgress, key, url));
  return answerOf(response);
}

function answerOf(response) {
  if (response.headers.get("Content-Type") === "application/json") return response.json();
  throw new Error(refusalOf(response.status, response.headers.get("X-Refusal")));
}

export function refusalOf(status, stated) {
  return stated ?? REFUSALS[status] ?? "The server had a fault.";
}

const PATIENCE_MS = 60_000;
let lastToken = document.querySelector("[name=csrfmiddlewaretoken]")?.value ?? "";

/** Like `post`, but it looks at the sign-in only when it is refused, and never throws: the answer then has a `fault`. */
export async function postSoon(url, body, { signal, asks = true, key = "" } = {}) {
  const send = () => fetch(url, {
    method: "POST", headers: { "X-CSRFToken": lastToken, ...keyed(key) }, body, redirect: "manual",
    signal: AbortSignal.any([AbortSignal.timeout(PATIENCE_MS), ...(signal ? [signal] : [])]),
  });
  try {
    let response = await send();
    if (response.type === "opaqueredirect" || response.status === 403) {
      if (!asks && !(await session()).signed_in) throw new Error("Your sign-in has expired. Save, to sign in again.");
      lastToken = await token();
      response = await send();
    }
    return await answerOf(response);
  } catch (error) {
    return { fault: error instanceof TypeError || error instanceof DOMException ? "The server cannot be reached." : error.message };
  }
}

const cleared = new WeakSet();
// The key makes a repeat harmless, but not after a change of password, which ends the sign-in that the repeat carries.
const DOUBLE_CLICK_MS = 1000;
const justSent = new WeakSet();

document.addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  const field = form.elements.csrfmiddlewaretoken;
  if (event.defaultPrevented || !field || "anySession" in form.dataset || form.id === "logout-form" || cleared.delete(form)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  if (justSent.has(form)) return;
  justSent.add(form);
  setTimeout(() => justSent.delete(form), DOUBLE_CLICK_MS);
  try {
    field.value = await token();
  } catch (error) {
    justSent.delete(form);
    alert(`Not sent. ${error instanceof TypeError ? "The server cannot be reached." : error.message} What you typed is still here.`);
    return;
  }
  addKey(form);
  cleared.add(form);
  form.requestSubmit(submitter);
});
