/* exported Answers */

// Answers keeps the searches, ended or under way, for settings that differ only in their length.
class Answers {
  topic = "";
  wanted = new AbortController();
  /** @type {Map<number | undefined, Promise<Days>>} by budget */
  searches = new Map();
  /** @type {Map<number | undefined, Days>} */
  replies = new Map();

  /** @param {KeptBookings} kept */
  constructor(kept) {
    this.kept = kept;
  }

  /**
   * turnTo stops and forgets the searches for other settings. Each length of a trip is a topic of its own.
   * @param {Settings} settings
   */
  turnTo(settings) {
    const topic = JSON.stringify([settings.city, settings.booking, touristOf(settings.days > 1 ? settings : { ...settings, length: 0 })]);
    if (topic === this.topic) return;
    this.wanted.abort();
    Object.assign(this, { topic, wanted: new AbortController(), searches: new Map(), replies: new Map() });
  }

  /** @param {Settings} settings */
  ready(settings) {
    this.turnTo(settings);
    return this.replies.get(touristOf(settings).budget_s);
  }

  /**
   * ask joins a search that is under way. One that failed is made again.
   * @param {Settings} settings
   * @param {() => void} onBusy
   */
  ask(settings, onBusy) {
    this.turnTo(settings);
    const { searches, replies } = this;
    const body = touristOf(settings);
    const { city, booking, days } = settings;
    const asking = { signal: this.wanted.signal, onBusy };
    /** @type {Promise<Days>} */
    const search = searches.get(body.budget_s) ?? (booking
      ? requestJSON([city, "bookings", booking, "routes"], { ...asking, headers: bearer(this.kept.find(booking)) })
      : requestJSON([city, days > 1 ? "routes" : "best-days"], { ...asking, body }));
    searches.set(body.budget_s, search);
    search.then((reply) => replies.set(body.budget_s, reply), () => searches.delete(body.budget_s));
    return search;
  }

  /**
   * askAhead fetches the rest of the slider. A failure shows only if the slider gets there.
   * @param {Settings} settings
   */
  askAhead(settings) {
    if (settings.days === 1 && !settings.booking) for (const length of BUDGETS.slice(0, 2)) this.ask({ ...settings, length }, () => {});
  }
}
