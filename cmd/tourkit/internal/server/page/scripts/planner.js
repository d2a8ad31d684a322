/* exported Planner */

// Planner holds the settings and the server's reply to them, and keeps the page in step with both.
class Planner {
  settings = blankSettings();
  /** @type {CityFacts[]} */
  cities = [];
  mostDays = 1;
  /** @type {Town | undefined} */
  town;
  /** @type {PlannerMap | undefined} */
  map;
  /** @type {Days | undefined} a trip's days, or the best day for every length */
  reply;
  isTrip = false;
  isBooked = false;
  dayIndex = 0;
  kept = new KeptBookings();
  /** @type {CityList["bookings"]} absent where the server takes none */
  bookingLimits;
  answers = new Answers(this.kept);
  // The question that reply answers.
  answered = "";
  searching = new AbortController();
  /** @type {string[]} what the address held that could not be used */
  unread = [];
  // A sentence to show with the next plan.
  notice = "";
  card = new Card(this);

  open() {
    for (const wire of [wireOptions, wireStartSearch, wireSlider, wireSightsList, wireDownloads, wireBooking]) wire(this);
    byId("here-now").onclick = () => askHereNow(this);
    addEventListener("popstate", () => this.readAddress());
    addEventListener("online", () => this.isCurrent || this.search());
    this.readAddress();
  }

  get question() {
    return JSON.stringify([this.settings.city, this.settings.booking, touristOf(this.settings)]);
  }

  get isCurrent() {
    return this.answered === this.question;
  }

  // plannedDays are those of a trip or a booking, or the one that the slider shows.
  get plannedDays() {
    const days = this.reply?.days ?? [];
    return this.isTrip || this.isBooked ? days : [bestWithin(days, this.settings.length) ?? []].flat();
  }

  /** @returns {PlannedDay | undefined} */
  get day() {
    return this.plannedDays[this.dayIndex];
  }

  /** @param {string} id */
  visitTo(id) {
    return this.plannedDays.flatMap((day) => day.rows.filter((row) => row.poi === id).map((row) => ({ day, row }))).at(0);
  }

  /**
   * shownRequest asks the server about the very plan that is shown.
   * @returns {{body: TouristBody, query: Record<string, string>}}
   */
  shownRequest() {
    return { body: touristOf(this.settings), query: this.isTrip ? {} : { length_s: String(this.settings.length) } };
  }

  readAddress() {
    ({ settings: this.settings, unread: this.unread } = settingsAt(location.hash));
    const token = new URLSearchParams(location.hash.slice(1)).get("token");
    if (token && this.settings.booking) {
      // A private link's token is kept, and taken out of the address.
      const address = addressOf(this.settings);
      if (!this.kept.find(this.settings.booking)) this.kept.add({ id: this.settings.booking, token, address });
      history.replaceState(null, "", `#${address}`);
    }
    this.card.close();
    this.update();
  }

  /**
   * change leaves a step in the history, so that Back undoes it. It leaves a booking, unless it names one.
   * @param {Partial<Settings>} changed
   */
  change(changed) {
    this.settings = { ...this.settings, booking: "", ...changed };
    this.unread = [];
    const address = `#${addressOf(this.settings)}`;
    if (address !== location.hash) history.pushState(null, "", address);
    this.update();
  }

  /**
   * @param {LatLon} origin
   * @param {string} place
   */
  startAt(origin, place) {
    this.change({ origin, place, here: null });
  }

  /**
   * slide shows a single day from the answers in hand. A trip waits for the slider to rest.
   * @param {number} length
   */
  slide(length) {
    const [day, question] = [this.day, this.question];
    this.settings = { ...this.settings, length };
    this.card.close();
    showLength(this.settings);
    if (this.settings.days > 1) return showStatus("working", "Planning your trip…");
    const reply = this.answers.ready(this.settings);
    if (!reply) return void (this.question !== question && this.search());
    this.adopt(reply);
    if (this.day !== day) this.draw(true);
    this.announce();
  }

  /** @param {number} dayIndex */
  turnTo(dayIndex) {
    this.dayIndex = dayIndex;
    this.draw();
    this.map?.settle();
    if (this.isCurrent) this.announce();
  }

  update() {
    const reply = this.answers.ready(this.settings);
    if (!reply) return void this.search();
    this.adopt(reply);
    this.showSettings();
    this.showReply();
  }

  /**
   * adopt makes a reply the plan of the settings, and so ends the wait for any other.
   * @param {Days} reply
   */
  adopt(reply) {
    this.searching.abort();
    const isBooked = Boolean(this.settings.booking);
    const days = isBooked || this.settings.days > 1 ? reply.days.length : 1;
    Object.assign(this, { reply, answered: this.question, isBooked, isTrip: days > 1, dayIndex: Math.min(this.dayIndex, days - 1) });
  }

  async search() {
    this.searching.abort();
    this.searching = new AbortController();
    const { signal } = this.searching;
    const onBusy = () => signal.aborted || showStatus("working", "The planner is busy. Trying again…");
    this.card.close();
    showProblem();
    showStatus("working", this.settings.booking ? "Fetching your booking…" : this.settings.days > 1 ? "Planning your trip…" : "Planning your day…");
    try {
      await this.loadTown({ signal, onBusy });
      const question = this.question;
      const reply = await this.answers.ask(this.settings, onBusy);
      if (signal.aborted || question !== this.question) return;
      this.adopt(reply);
      this.showReply();
      this.answers.askAhead(this.settings);
    } catch (error) {
      if (error instanceof DOMException && error.name === "AbortError") return;
      if (!(error instanceof Refusal)) throw error;
      if (signal.aborted) return;
      if (!error.isPassing) this.forgetReply();
      if (this.settings.booking && error.status === 404) showLostBooking(this);
      else showFailure(this, error);
    }
  }

  /** @param {Asking} asking */
  async loadTown(asking) {
    if (!this.cities.length) {
      /** @type {CityList} */
      const list = await requestJSON([], asking);
      [this.cities, this.mostDays, this.bookingLimits] = [list.cities, list.limits.days, list.bookings];
      if (!this.cities.length) throw new Refusal(503, { detail: "the planner has no city at the moment" });
    }
    const city = this.cities.find(({ id }) => id === this.settings.city) ?? this.cities[0];
    if (this.settings.city && city.id !== this.settings.city) {
      this.unread.push("city");
      this.settings = { ...this.settings, origin: null, here: null, whole: "" };
    }
    this.settings = fittedToCity(this.settings, city, this.mostDays);
    if (this.town?.facts !== city) await this.enter(city, asking);
    this.showSettings();
    const town = /** @type {Town} */ (this.town);
    await town.loadSights(this.settings, asking);
    const fitted = fittedToSights(this.settings, town);
    if (fitted.must.length < this.settings.must.length) this.unread.push("must-see sight");
    this.settings = fitted;
    history.replaceState(null, "", `#${addressOf(fitted)}`);
    this.showSettings();
    showSightsList(this);
    this.draw();
  }

  /**
   * @param {CityFacts} city
   * @param {Asking} asking
   */
  async enter(city, asking) {
    byId("wishes").inert = true;
    const town = new Town(city, await requestJSON([city.id, "basemap"], asking));
    await town.loadSights(this.settings, asking);
    this.town = town;
    this.map = new PlannerMap(town, (id) => this.card.showSight(id), (at) => {
      if (this.card.dialog.open) this.card.close();
      else if (this.settings.origin || this.settings.here) this.card.showSpot(at);
      else this.startAt(at, town.describe(at));
    });
    this.forgetReply();
    offerCity(city, this.cities);
  }

  forgetReply() {
    [this.reply, this.answered] = [undefined, ""];
    this.draw();
  }

  showSettings() {
    byId("wishes").inert = false;
    showOptions(this);
    showLength(this.settings);
    showBookings(this);
  }

  showReply() {
    for (const note of ["download-note", "book-note", "booked-note"]) byId(note).textContent = "";
    this.draw();
    this.map?.settle();
    this.announce();
  }

  /** @param {boolean} [hurried] */
  draw(hurried) {
    showDayPanel(this);
    this.map?.showPlan(this.settings, this.reply, this.day, hurried);
  }

  announce() {
    if (!this.reply || !this.town) return;
    if (!this.day) return showTooShort(this, this.reply.days[0]);
    showStatus("ready", summaryOf(this.day, this.town.facts.mode));
    showProblem(this.unread.length ? `This link’s ${listed(this.unread)} could not be used. The plan is made without.` : this.notice);
    this.notice = "";
  }
}
