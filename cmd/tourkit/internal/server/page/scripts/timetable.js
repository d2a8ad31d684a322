/* exported timetableRows */

// The rows have the classes of the day page's, whose style they share.

/**
 * @param {Planner} planner
 * @param {PlannedDay} day
 */
function timetableRows(planner, day) {
  return day.rows.filter((row) => row.kind !== "leg" || row.to_s > row.from_s).map((row) => {
    const { mark, what, more } = row.kind === "visit" ? visitCells(planner, day, row) : otherCells(planner, row);
    const minutes = Math.floor(row.to_s / 60) - Math.floor(row.from_s / 60); // so that the printed times add up
    const estimated = row.estimated || row.part?.headway_s;
    return html("li", { class: row.kind },
      html("span", { class: "time" }, timeOfDay(row.from_s)), html("span", { class: "mark" }, mark), html("div", {}, what),
      html("span", { class: "length" }, row.kind !== "end" && `${estimated ? "about " : ""}${minutes ? duration(60 * minutes) : "<1\u00a0min"}`),
      more.some(Boolean) && html("div", { class: "more" }, more));
  });
}

/** @typedef {{mark: Child, what: Child[], more: Child[]}} Cells */

/**
 * @param {Planner} planner
 * @param {PlannedDay} day
 * @param {DayRow} row
 * @returns {Cells}
 */
function visitCells(planner, day, row) {
  const index = day.plan.stops.findIndex((stop) => stop.poi === row.poi);
  const stop = day.plan.stops[index];
  const sight = planner.town?.sights.get(stop.poi);
  const doubt = stop.outside_assumed_hours ? "doubtful" : stop.hours_assumed ? "assumed" : "";
  return {
    mark: String(index + 1),
    what: [
      html("bdi", { class: "what" }, button(stop.name, () => planner.card.showSight(stop.poi), { value: stop.poi, "aria-haspopup": "dialog" })),
      planner.settings.must.includes(stop.poi) && html("span", { class: "must" }, "Must see"),
      stop.local_name && html("bdi", { class: "local", lang: "" }, stop.local_name),
      html("small", {}, dotted(sight?.category, ...(sight?.facts ?? []))),
    ],
    more: [row.hours && html("p", { class: `hours ${doubt}` }, row.hours)],
  };
}

/**
 * @param {Planner} planner
 * @param {DayRow} row
 * @returns {Cells}
 */
function otherCells(planner, { kind, text, distance_m, part, lines = [], eateries = [] }) {
  const ride = kind === "ride" ? part : undefined;
  const detail = dotted(
    ride ? plural((ride.to_call ?? 0) - (ride.from_call ?? 0), "stop") : distance_m ? metresText(distance_m) : "",
    part?.headway_s ? `every ${duration(part.headway_s)}, at no fixed time` : "", part?.on_request && "stops on request", part?.access_unknown && "access unknown");
  const colour = ride && planner.reply?.lines[lines[0]].color;
  const words = kind === "break" ? "Lunch" : text.replace(/ to the destination$/, " back");
  return {
    mark: colour && svg("svg", { "aria-hidden": "true" }, svg("rect", { width: "100%", height: "100%", rx: 4, fill: colour })),
    what: [html("bdi", { class: "what" }, words), " ", detail && html("small", {}, detail)],
    more: [
      ride && html("p", { dir: "auto" }, `From ${ride.from_stop}. Get off at ${ride.to_stop}.`),
      eateries.length > 0 && html("ul", { class: "eateries", "aria-label": "To eat nearby" }, eateries.map((e) => (
        html("li", {}, linkTo({ text: e.name, url: e.url }), " ", html("small", {}, dotted(e.description, `${metresText(e.distance_m)} away`, e.hours)))))),
    ],
  };
}
