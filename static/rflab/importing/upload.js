// Send a file once. `fetch` cannot tell how much of it has gone.
import { refusalOf, token } from "../lib/session.js";

/**
 * Gives the file's SHA-256. Throws an error whose message is for the user.
 * @param {string} url
 * @param {File} file
 * @param {(share: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<string>}
 */
export async function upload(url, file, onProgress, signal) {
  const unreachable = new Error("It could not be sent. Check the connection, and choose the file again.");
  const csrfToken = await token().catch((error) => {
    throw error instanceof TypeError ? unreachable : error;
  });
  signal.throwIfAborted();
  const body = new FormData();
  body.set("file", file);
  const request = new XMLHttpRequest();
  request.open("POST", url);
  request.setRequestHeader("X-CSRFToken", csrfToken);
  request.responseType = "json";
  request.upload.addEventListener("progress", ({ loaded, total }) => onProgress(total ? loaded / total : 0));
  signal.addEventListener("abort", () => request.abort());
  await new Promise((resolve) => {
    request.addEventListener("loadend", resolve);
    request.send(body);
  });
  if (!request.status) throw unreachable;
  if (request.response?.sha256) return request.response.sha256;
  throw new Error(request.response?.error ?? refusalOf(request.status, request.getResponseHeader("X-Refusal")));
}
