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
  dayIndex = 0;
  // The questions that reply answers, and that the search under way asks.
  answered = "";
  asked = "";
  searching = new AbortController();
  /** @type {string[]} what the address held that could not be used */
  unread = [];
  card = new Card(this);

  open() {
    for (const wire of [wireOptions, wireStartSearch, wireSlider, wireSightsList, wireDownloads]) wire(this);
    byId("here-now").onclick = () => askHereNow(this);
    addEventListener("popstate", () => this.readAddress());
    addEventListener("online", () => this.isCurrent || this.search());
    this.readAddress();
  }

  get question() {
    return JSON.stringify([this.settings.city, touristOf(this.settings)]);
  }

  get isCurrent() {
    return this.answered === this.question;
  }

  // plannedDays are a trip's days, or the one that the slider shows.
  get plannedDays() {
    const days = this.reply?.days ?? [];
    return this.isTrip ? days : [bestWithin(days, this.settings.length) ?? []].flat();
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
    this.card.close();
    this.update();
  }

  /**
   * change leaves a step in the history, so that Back undoes it.
   * @param {Partial<Settings>} changed
   */
  change(changed) {
    this.settings = { ...this.settings, ...changed };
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
   * slide never makes a request.
   * @param {number} length
   */
  slide(length) {
    const before = this.day;
    this.settings = { ...this.settings, length };
    this.card.close();
    showLength(this.settings);
    if (this.day !== before) this.draw();
    if (this.isCurrent) this.announce();
  }

  /** @param {number} dayIndex */
  turnTo(dayIndex) {
    this.dayIndex = dayIndex;
    this.draw();
    this.map?.settle();
    if (this.isCurrent) this.announce();
  }

  // update searches only if the settings ask a question that is not answered, or being answered.
  update() {
    if (this.isCurrent && this.settings.length <= this.settings.longest) {
      this.searching.abort();
      [this.searching, this.asked] = [new AbortController(), ""];
      this.showSettings();
      this.showReply();
    } else if (this.asked === this.question && this.settings.length <= this.settings.longest) this.showSettings();
    else this.search();
  }

  async search() {
    this.searching.abort();
    this.searching = new AbortController();
    this.asked = "";
    const asking = { signal: this.searching.signal, onBusy: () => showStatus("working", "The planner is busy. Trying again…") };
    this.card.close();
    showProblem();
    showStatus("working", this.settings.days > 1 ? "Planning your trip…" : "Planning your day…");
    try {
      await this.loadTown(asking);
      const [question, isTrip] = [this.question, this.settings.days > 1];
      this.asked = question;
      this.reply = await requestJSON([this.settings.city, isTrip ? "routes" : "best-days"], { ...asking, body: touristOf(this.settings) });
      Object.assign(this, { answered: question, asked: "", isTrip, dayIndex: isTrip ? Math.min(this.dayIndex, this.settings.days - 1) : 0 });
      this.showReply();
    } catch (error) {
      if (asking.signal.aborted) return;
      if (!(error instanceof Refusal)) throw error;
      this.asked = "";
      if (!error.isPassing) this.forgetReply();
      showFailure(this, error);
    }
  }

  /** @param {Asking} asking */
  async loadTown(asking) {
    if (!this.cities.length) {
      /** @type {CityList} */
      const list = await requestJSON([], asking);
      [this.cities, this.mostDays] = [list.cities, list.limits.days];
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
  }

  showReply() {
    byId("download-note").textContent = "";
    this.draw();
    this.map?.settle();
    this.announce();
  }

  draw() {
    showDayPanel(this);
    this.map?.showPlan(this.settings, this.reply, this.day);
  }

  announce() {
    if (!this.reply || !this.town) return;
    if (!this.day) return showTooShort(this, this.reply.days[0]);
    showStatus("ready", summaryOf(this.day, this.town.facts.mode));
    showProblem(this.unread.length ? `This link’s ${listed(this.unread)} could not be used. The plan is made without.` : "");
  }
}
