/* exported Refusal, request, requestJSON, failureText */

const MOST_RETRIES = 3;
const LONGEST_PAUSE = 10; // seconds between tries
const LONGEST_WAIT = 60_000; // milliseconds, well past the server's own limits

// Refusal is a reply that is no success. Its status is 0 where none came.
class Refusal extends Error {
  /**
   * @param {number} status
   * @param {ProblemBody} [problem]
   */
  constructor(status, problem = {}) {
    super(problem.detail ?? `the server answered ${status}`);
    this.status = status;
    this.changes = problem.changes ?? [];
  }

  get isPassing() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

/**
 * @typedef {object} Asking
 * @property {AbortSignal} signal Once it is aborted the request always throws, so a stale reply is never used.
 * @property {Record<string, string>} [query]
 * @property {TouristBody} [body]
 * @property {"DELETE"} [method] Without one, a request with a body is a POST.
 * @property {Record<string, string>} [headers]
 * @property {() => void} [onBusy] Called before each wait for a busy server.
 */

/**
 * request tries again while the server is busy. Its path is relative, since a proxy may add a prefix.
 * @param {string[]} path the segments below v1/cities
 * @param {Asking} asking
 * @returns {Promise<Blob>}
 */
async function request(path, { signal, query = {}, body, method, headers, onBusy }) {
  const url = new URL(["v1/cities", ...path.map(encodeURIComponent)].join("/"), document.baseURI);
  url.search = new URLSearchParams(query).toString();
  const options = body ? { method: "POST", headers: { ...headers, "Content-Type": "application/json" }, body: JSON.stringify(body) } : { method, headers };
  for (let retries = 0; ; retries++) {
    const { reply, content } = await exchange(url, options, signal);
    if (reply.ok) return content;
    const wait = Number(reply.headers.get("Retry-After")) || 1;
    if (![429, 503].includes(reply.status) || wait > LONGEST_PAUSE || retries === MOST_RETRIES) {
      const problem = await parsed(content, signal).catch(() => ({})); // a proxy's refusal is not JSON
      signal.throwIfAborted();
      throw new Refusal(reply.status, problem);
    }
    onBusy?.();
    // The jitter keeps those who were refused together from coming back together.
    const seconds = wait * (1 + retries + Math.random() / 2);
    await new Promise((resume) => setTimeout(resume, 1000 * seconds));
  }
}

/**
 * @param {URL} url
 * @param {RequestInit} options
 * @param {AbortSignal} signal
 */
async function exchange(url, options, signal) {
  signal.throwIfAborted();
  const attempt = new AbortController();
  const giveUp = () => attempt.abort();
  const timer = setTimeout(giveUp, LONGEST_WAIT);
  signal.addEventListener("abort", giveUp);
  try {
    const reply = await fetch(url, { ...options, signal: attempt.signal });
    return { reply, content: await reply.blob() };
  } catch {
    throw new Refusal(0);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", giveUp);
    signal.throwIfAborted();
  }
}

/**
 * @param {Blob} content
 * @param {AbortSignal} signal
 */
async function parsed(content, signal) {
  const text = await content.text();
  signal.throwIfAborted();
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(0); // such as a hotel network's page for signing in
  }
}

/**
 * @template Reply
 * @param {string[]} path
 * @param {Asking} asking
 * @returns {Promise<Reply>}
 */
async function requestJSON(path, asking) {
  return parsed(await request(path, asking), asking.signal);
}

/**
 * failureText words a refusal. Any other error is a fault of the page, and is thrown on.
 * @param {unknown} error
 */
function failureText(error) {
  if (!(error instanceof Refusal)) throw error;
  if (error.status === 0) return "The planner cannot be reached. Check your connection.";
  if (error.status === 502 || error.status === 504) return "The planner is not answering at the moment.";
  return sentence(error.message);
}
