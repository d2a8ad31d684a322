/* exported Card */

// Card tells of one sight, or one spot on the map, and offers what can be done with it.
class Card {
  /** @param {Planner} planner */
  constructor(planner) {
    this.planner = planner;
    this.dialog = /** @type {HTMLDialogElement} */ (byId("card"));
    this.asking = new AbortController();
    /** @type {Element | null} */
    this.opener = null;
    addEventListener("keydown", (event) => event.key === "Escape" && this.close());
  }

  /**
   * @param {string} title
   * @param {LatLon} place
   * @param {Child[]} content
   */
  open(title, place, ...content) {
    this.asking.abort();
    this.asking = new AbortController();
    if (!this.dialog.contains(document.activeElement)) this.opener = document.activeElement;
    const heading = html("h2", { id: "card-title", dir: "auto", tabindex: -1 }, title);
    this.dialog.replaceChildren(html("div", {}, heading, button("×", () => this.close(), { class: "close", "aria-label": "Close" }), content));
    this.dialog.open = true;
    heading.focus({ preventScroll: true });
    this.planner.map?.mark(place, this.dialog.getBoundingClientRect());
  }

  close() {
    if (!this.dialog.open) return;
    this.asking.abort();
    const focused = this.dialog.contains(document.activeElement);
    this.dialog.open = false;
    this.planner.map?.mark();
    if (focused) /** @type {HTMLElement} */ (this.opener?.isConnected ? this.opener : byId("length")).focus({ preventScroll: true });
  }

  /**
   * action is a button that changes the plan. The focus goes to the slider, since a new plan replaces the button that opened the card.
   * @param {string} text
   * @param {() => void} act
   * @param {boolean} [primary]
   */
  action(text, act, primary) {
    return button(text, () => {
      this.opener = null;
      this.close();
      act();
    }, primary ? { class: "primary" } : {});
  }

  /** @param {LatLon} at */
  showSpot(at) {
    const { planner } = this;
    const name = planner.town?.describe(at) ?? "";
    this.open(name, at, html("div", { class: "actions" },
      this.action("Start here", () => planner.startAt(at, name), true), planner.day && this.action("I am here now", () => askHereNow(planner, { name, detail: "", at }))));
  }

  /** @param {string} id */
  showSight(id) {
    const { planner } = this;
    const sight = planner.town?.sights.get(id);
    if (!sight) return;
    const visit = planner.visitTo(id);
    // The list's hours are those of an ordinary day.
    const hours = visit?.row.hours ?? (planner.settings.holiday && sight.opening_hours ? `Hours: ${sight.opening_hours}` : sight.hours);
    const why = html("div", { id: "why", role: "status" });
    const busy = html("div", { id: "busy" });
    this.open(sight.name, sight,
      sight.local_name && html("p", { dir: "auto", lang: "" }, sight.local_name),
      html("p", { class: "note" }, dotted(sight.category, sight.plannable && `${duration(roundedUp(sight.visit_s, 60))} for a visit${sight.stay_assumed ? " (assumed)" : ""}`, ...(sight.facts ?? []))),
      hours && html("p", { class: sight.opening_hours ? "note" : "note assumed" }, planner.isTrip && !visit && `${dateText(planner.settings.date, "short")}: `, hours),
      html("p", { class: "links" }, sight.links.map(linkTo)), busy,
      html("p", { class: "standing" }, standingOf(planner, sight)), why,
      html("div", { class: "actions" }, this.choicesFor(sight, why), this.action("Start here", () => planner.startAt({ lat: sight.lat, lon: sight.lon }, sight.name))));
    if (planner.bookingLimits) showBusy(planner, id, busy, this.asking.signal);
  }

  /**
   * @param {Sight} sight
   * @param {HTMLElement} why
   * @returns {Child[]}
   */
  choicesFor({ id, plannable }, why) {
    const { planner } = this;
    const { must, avoid, seen, later } = planner.settings;
    const free = { must: without(must, id), avoid: without(avoid, id), seen: without(seen, id), later: without(later, id) };
    /** @type {(text: string, changed: Partial<Settings>, primary?: boolean) => HTMLElement} */
    const choice = (text, changed, primary) => this.action(text, () => planner.change({ ...free, ...changed }), primary);
    if (!plannable) return [];
    if ([...avoid, ...seen, ...later].includes(id)) return [choice("Allow it again", {}, true)];
    const ask = button("Why is it left out?", () => {
      byId("card-title").focus({ preventScroll: true });
      ask.remove();
      explainAbsence(planner, id, why, this.asking.signal);
    });
    return [
      must.includes(id) ? choice("Don’t insist", {}) : choice("I must see this", { must: [...must, id] }, true),
      choice("Drop it", { avoid: [...avoid, id] }),
      planner.isCurrent && !planner.isBooked && planner.day && !planner.visitTo(id) && ask,
    ];
  }
}

/**
 * @param {Planner} planner
 * @param {Sight} sight
 */
function standingOf(planner, { id, plannable }) {
  const visit = planner.visitTo(id);
  const { avoid, seen, later } = planner.settings;
  if (!plannable) return "Too little is known of it to plan a visit.";
  if (seen.includes(id)) return "You have seen it.";
  if (later.includes(id)) return "It is kept for a later day of your trip.";
  if (avoid.includes(id)) return "You dropped it.";
  if (!visit) return "Not in your plan.";
  return `In your plan${planner.isTrip ? ` on day ${visit.day.plan.day}` : ""}, ${timeOfDay(visit.row.from_s)}–${timeOfDay(visit.row.to_s)}.`;
}
