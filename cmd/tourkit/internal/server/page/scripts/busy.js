/* exported showBusy */

/**
 * showBusy draws, hour by hour, the most people booked at a sight at once.
 * @param {Planner} planner
 * @param {string} id
 * @param {HTMLElement} box
 * @param {AbortSignal} signal
 */
async function showBusy(planner, id, box, signal) {
  const date = (planner.visitTo(id)?.day ?? planner.day)?.plan.date ?? planner.settings.date;
  try {
    /** @type {{pois: BusySight[]}} */
    const { pois } = await requestJSON([planner.settings.city, "busy"], { signal, query: { date } });
    const busy = pois.find((poi) => poi.id === id);
    box.replaceChildren(html("p", { class: "note" }, `${dateText(date, "short")}: ${busy ? busyText(busy) : "nobody is booked here yet."}`), busy ? busyChart(busy) : "");
  } catch (error) {
    if (!signal.aborted) box.replaceChildren(html("p", { class: "note" }, `How busy it is could not be found. ${failureText(error)}`));
  }
}

/** @param {BusySight} busy */
function busyText({ limit, periods }) {
  const most = Math.max(...periods.map((period) => period.people));
  const peaks = periods.filter((period) => period.people === most).map((period) => `${timeOfDay(period.from_s)}–${timeOfDay(period.to_s)}`);
  const when = listed(peaks.length > 3 ? [...peaks.slice(0, 3), "later"] : peaks);
  const full = limit !== undefined && most >= limit;
  return `${full ? "full" : "busiest"} at ${when}, with ${most}${limit === undefined ? "" : ` of ${limit}`} booked. Those who come without booking are not counted.`;
}

/** @param {BusySight} busy */
function busyChart({ limit, periods }) {
  const first = Math.min(8, Math.floor(periods[0].from_s / HOUR));
  const last = Math.max(20, Math.ceil(periods[periods.length - 1].to_s / HOUR));
  const top = Math.max(limit ?? 0, ...periods.map((period) => period.people));
  return html("div", { class: "busy", "aria-hidden": "true" }, Array.from({ length: last - first }, (_, i) => {
    const hour = first + i;
    const people = Math.max(0, ...periods.filter((period) => period.from_s < (hour + 1) * HOUR && period.to_s > hour * HOUR).map((period) => period.people));
    const bar = html("i", { class: limit !== undefined && people >= limit ? "full" : "", title: `${people} booked` });
    bar.style.height = `${people && Math.max(6, (100 * people) / top)}%`;
    return html("div", {}, html("span", {}, bar), hour % 2 === 0 && String(hour % 24));
  }));
}
