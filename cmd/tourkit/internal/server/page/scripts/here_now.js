/* exported askHereNow */

// With less than this left of the planned day, the form suggests two more hours.
const LEAST_REST = 30 * 60;

/**
 * askHereNow asks what has been seen, and where and when the visitor is, and then plans the rest of today.
 * @param {Planner} planner
 * @param {Place} [spot] where they tapped the map
 */
function askHereNow(planner, spot) {
  const { settings, day, town } = planner;
  if (!day || !town) return;
  const dialog = /** @type {HTMLDialogElement} */ (byId("here"));
  const [menu, note] = [control("here-place"), byId("here-note")];
  const clockNow = new Date();
  const [today, now] = [dateOf(clockNow), clockNow.getHours() * HOUR + clockNow.getMinutes() * 60];

  const rows = day.rows.filter((row) => row.kind === "visit" || row.kind === "break");
  const ticks = rows.map((row) => Object.assign(document.createElement("input"), { type: "checkbox", checked: day.plan.date === today && row.to_s <= now }));
  byId("here-seen").replaceChildren(...rows.map((row, i) => html("label", { class: "tick" }, ticks[i], html("bdi", {}, row.poi ? town.nameOf(row.poi) : "Lunch"))));

  const sights = rows.flatMap((row) => town.sights.get(row.poi ?? "") ?? []);
  /** @type {Map<string, {name: string, at?: LatLon}>} */
  const places = new Map([["device", { name: "My device’s position" }]]);
  if (spot) places.set("spot", spot);
  if (settings.origin) places.set("origin", { name: `My start: ${settings.place}`, at: settings.origin });
  for (const { id, name, lat, lon } of sights) places.set(`sight ${id}`, { name, at: { lat, lon } });
  menu.replaceChildren(...[...places].map(([key, { name }]) => new Option(name, key)));
  menu.value = spot ? "spot" : "device";

  const end = settings.start + settings.length;
  control("here-time").value = clock(now);
  control("here-until").value = timeOfDay(end - now >= LEAST_REST ? end : now + 2 * HOUR);
  note.textContent = day.plan.date === today ? "" : `This plan is for ${dateText(day.plan.date, "long")}. The rest will be planned for today.`;

  byId("here-cancel").onclick = () => dialog.close();
  byId("here-go").onclick = async () => {
    const [start, until] = ["here-time", "here-until"].map((id) => secondsOf(control(id).value));
    const length = start === undefined || until === undefined ? 0 : (until - start + DAY) % DAY;
    if (!length || length > 18 * HOUR) return void (note.textContent = "Give the time now, and a later one by which to finish.");
    note.textContent = menu.value === "device" ? "Finding your position…" : "";
    const here = places.get(menu.value)?.at ?? await devicePosition(town);
    if (!dialog.open) return;
    if (typeof here === "string") return void (note.textContent = `${here} Choose a place from the list.`);
    dialog.close();
    planner.change({ ...restOfPlan(planner, rows.filter((_, i) => ticks[i].checked)), here, date: today, holiday: settings.holiday && settings.date === today, start, length });
    byId("length").focus();
  };
  dialog.showModal();
}

/**
 * restOfPlan takes a trip's earlier days as seen, and keeps the stops of its later days for them.
 * @param {Planner} planner
 * @param {DayRow[]} done
 * @returns {Partial<Settings>}
 */
function restOfPlan({ settings, plannedDays, day }, done) {
  const index = plannedDays.findIndex((other) => other === day);
  /** @param {PlannedDay[]} days */
  const stopsOf = (days) => days.flatMap(({ plan }) => plan.stops.map((stop) => stop.poi));
  return {
    days: 1, whole: settings.whole || addressOf(settings), lunch: done.some((row) => row.kind === "break") ? 0 : settings.lunch,
    seen: [...settings.seen, ...stopsOf(plannedDays.slice(0, index)), ...done.flatMap((row) => row.poi ?? [])],
    later: [...settings.later, ...stopsOf(plannedDays.slice(index + 1))],
  };
}
