// A server that is busy with other documents answers 503 with Retry-After. It has done nothing, so ask again.

const PICTURE_RETRY_MS = 3000;
const MOST_PICTURE_RETRIES = 10;
const PAGE_PICTURE = /\/pages\/\d+\.jpg$/;

/** @param {number} seconds */
export function pause(seconds) {
  return new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
}

/**
 * Like `fetch`, but it waits until the server has room.
 * @param {string} url
 * @param {RequestInit} options
 */
export async function fetchPatiently(url, options) {
  for (;;) {
    const response = await fetch(url, options);
    // Other causes of a 503, such as a database that is down, are for the user to hear of at once.
    if (!response.headers.has("X-Busy")) return response;
    await pause(Number(response.headers.get("Retry-After")));
  }
}

/** The page of a form that the server had no room for. */
export async function sendWaitingForm() {
  const form = document.querySelector("form[data-sends-after-s]");
  if (!(form instanceof HTMLFormElement)) return;
  await pause(Number(form.dataset.sendsAfterS));
  form.requestSubmit();
}

/** A browser does not say why a picture failed, so each of a document's pages is tried a few times. */
export function retryPagePictures() {
  /** @type {WeakMap<HTMLImageElement, number>} */
  const retries = new WeakMap();
  /** @param {Event} event */
  const retry = ({ target: picture }) => {
    if (!(picture instanceof HTMLImageElement) || !PAGE_PICTURE.test(picture.src)) return;
    const count = retries.get(picture) ?? 0;
    retries.set(picture, count + 1);
    if (count < MOST_PICTURE_RETRIES) setTimeout(() => picture.setAttribute("src", picture.src), PICTURE_RETRY_MS);
  };
  document.addEventListener("error", retry, true);
  // Those that failed before this script ran.
  for (const picture of document.images) {
    if (picture.complete && !picture.naturalWidth && PAGE_PICTURE.test(picture.src)) {
      picture.setAttribute("src", picture.src);
    }
  }
}
