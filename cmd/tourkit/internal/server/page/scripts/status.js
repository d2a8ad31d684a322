/* exported offersOf, showStatus, showProblem, showFailure, showTooShort */

/** @typedef {{text: string, take: () => void}} Offer */

/**
 * showStatus also dims a plan that is not, or not yet, that of the settings.
 * @param {"working" | "ready" | "failed"} state
 * @param {string} text
 */
function showStatus(state, text) {
  document.body.dataset.state = state;
  if (byId("status").textContent !== text) byId("status").textContent = text;
  for (const action of [control("here-now"), control("book"), ...byId("downloads").querySelectorAll("button")]) action.disabled = state !== "ready";
}

/**
 * showProblem with no text takes the last one away.
 * @param {string} [text]
 * @param {Offer[]} [offers]
 * @param {string} [reason]
 */
function showProblem(text, offers = [], reason = "") {
  const box = byId("problem");
  if (box.contains(document.activeElement)) byId("length").focus();
  box.hidden = !text;
  const buttons = offers.map((offer, i) => button(offer.text, offer.take, i ? {} : { class: "primary" }));
  box.replaceChildren(html("p", {}, text), html("div", { class: "actions" }, buttons), reason && html("p", { class: "note after" }, reason));
}

/**
 * @param {Planner} planner
 * @param {Refusal} refusal
 */
function showFailure(planner, refusal) {
  const { settings } = planner;
  const afresh = { text: "Start afresh", take: () => planner.change({ ...blankSettings(), city: settings.city }) };
  if (refusal.isPassing) {
    showStatus("failed", planner.day ? "The plan below is not up to date" : "No plan yet");
    return showProblem(failureText(refusal), [{ text: "Try again", take: () => planner.search() }]);
  }
  const offers = offersOf(planner, refusal, settings);
  showStatus("failed", settings.booking ? "The booking cannot be shown" : refusal.status === 409 ? "Nothing fits" : "This cannot be planned");
  if (offers.length) return showProblem("No plan fits all that you ask. This would work:", offers, failureText(refusal));
  const onFoot = { text: "Go on foot", take: () => planner.change({ transit: false }) };
  const feed = settings.transit && planner.town?.facts.transit;
  if (feed && (settings.date < feed.first || settings.date > feed.last)) {
    return showProblem(`The timetable of public transport is known only from ${feed.first} to ${feed.last}.`, [onFoot]);
  }
  showProblem(failureText(refusal), feed ? [onFoot, afresh] : [afresh]);
}

/**
 * @param {Planner} planner
 * @param {Refusal} refusal
 * @param {Settings} refused
 * @returns {Offer[]}
 */
function offersOf(planner, { changes }, refused) {
  return changes.flatMap(({ text, set }) => {
    const changed = settingsFor(set, refused);
    return changed ? [{ text, take: () => planner.change({ ...refused, ...changed }) }] : [];
  });
}

/**
 * showTooShort is for a slider below the shortest of the best days.
 * @param {Planner} planner
 * @param {PlannedDay} shortest
 */
function showTooShort(planner, shortest) {
  const { settings: { must, length }, town } = planner;
  const enough = roundedUp(shortest.plan.duration_s, LENGTH_STEP);
  showStatus("failed", "Nothing fits");
  showProblem(`${duration(length)} is too short${must.length ? " for what you must see" : ""}. The shortest day found takes ${duration(roundedUp(shortest.plan.duration_s, 60))}.`, [
    { text: `Allow ${duration(enough)}`, take: () => planner.change({ length: enough }) },
    ...must.slice(-1).map((id) => ({ text: `Do without ${town?.nameOf(id)}`, take: () => planner.change({ must: without(must, id) }) })),
  ]);
}
