/* exported showDayPanel, summaryOf */

/**
 * showDayPanel writes the day that is shown: its heading, timetable and notes.
 * @param {Planner} planner
 */
function showDayPanel(planner) {
  const { reply, day } = planner;
  byId("day").hidden = !day;
  if (!reply || !day) return;
  const { plan } = day;
  const tabs = byId("day-tabs");
  const focused = tabs.contains(document.activeElement);
  tabs.replaceChildren(...(planner.isTrip ? reply.days : []).map((other, i) => (
    button(`Day ${i + 1}`, () => planner.turnTo(i), { class: "chip", "aria-pressed": String(other === day) }))));
  if (focused) tabs.querySelectorAll("button")[planner.dayIndex]?.focus();
  byId("day-title").textContent = dateText(plan.date, "long");
  const cautions = [...(plan.unplanned ? [`This day has no plan: ${plan.unplanned}.`] : []), ...(plan.cautions ?? [])];
  byId("cautions").replaceChildren(...cautions.map((text) => html("p", { class: "caution" }, text)));
  byId("timetable").replaceChildren(...timetableRows(planner, day));
  byId("notes").replaceChildren(...notesOf(reply, day).map((text) => html("p", { class: "note after" }, text)));
}

/**
 * notesOf says what in a day is a guess.
 * @param {Days} reply
 * @param {PlannedDay} day
 */
function notesOf(reply, { plan, rows, assumptions }) {
  const walks = rows.filter((row) => row.kind === "leg");
  return [
    plan.fare && `The fare is ${plan.fare.amount.toFixed(2)} ${plan.fare.currency} a person.`,
    assumptions,
    walks.some((row) => row.estimated) && "A time with “about” is estimated from the straight-line distance.",
    walks.some((row) => row.lines?.some((index) => reply.lines[index].straight)) && "A straight line on the map only joins two places; the way between them is not known.",
    reply.stopped ? "The search ran out of time, so a better plan may exist."
      : !(plan.trip_proven ?? plan.front_complete) && "This is the best plan that the search found. It is not proven to be the best of all.",
    ...(reply.warnings ?? []).map(sentence),
  ].flatMap((note) => note || []);
}

/**
 * summaryOf is such as "7 stops · 09:30–13:24 · 3.2 km on foot".
 * @param {PlannedDay} day
 * @param {string} mode the city's
 */
function summaryOf({ plan, rows }, mode) {
  if (!plan.stops.length) return "No plan for this day";
  const legs = rows.filter((row) => row.kind === "leg" && row.to_s > row.from_s);
  const metres = legs.reduce((sum, leg) => sum + (leg.distance_m ?? 0), 0);
  const rides = rows.filter((row) => row.kind === "ride").length;
  const manner = { walking: "on foot", driving: "by car", cycling: "by bicycle" }[mode] ?? "on the way";
  return dotted(plural(plan.stops.length, "stop"), `${timeOfDay(plan.start_s)}–${timeOfDay(plan.start_s + plan.duration_s)}`,
    metres > 0 && `${legs.some((leg) => leg.distance_m === undefined) ? "at least " : ""}${metresText(metres)} ${manner}`, rides > 0 && plural(rides, "ride"));
}
