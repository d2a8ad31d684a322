function showTourist(run, tourist, routeMap) {
  byId("tourist-name").textContent = tourist.day ? `Tourist ${tourist.trip}, day ${tourist.day}` : `Tourist ${tourist.id}`;
  byId("tourist-facts").textContent = touristFacts(tourist).filter(Boolean).join(" · ");
  byId("tourist-day").hidden = !tourist.stops.length;
  const stops = tourist.stops.map((stop, i) => ({
    ...stop, ...run.places[tourist.places[i]], ...(tourist.names?.[i] && { name: tourist.names[i], localName: run.places[tourist.places[i]].name }),
    number: String(i + 1), distance: tourist.distances[i], hoursNote: tourist.hoursNotes?.[i],
  }));
  byId("stops").tBodies[0].replaceChildren(...stops.flatMap((stop, i) => [...rideRows(tourist, i), stopRow(stop), ...(tourist.break?.after_stop === i + 1 ? [breakRow(tourist.break)] : [])]),
    ...rideRows(tourist, stops.length));
  if (!stops.length) return;
  showRoute(routeMap, run, tourist, stops);
  showTimeline(byId("timeline"), tourist, stops, tourist.clockTitle);
  showFront(byId("front"), tourist);
}

function touristFacts(tourist) {
  const budget = `a budget of ${duration(tourist.budget_s)}`;
  if (tourist.unplanned) return [`Unplanned, with ${budget}: ${tourist.unplanned}`];
  const apps = tourist.apps?.join(" + ");
  return [
    `${duration(tourist.duration_s)} of ${budget}`, tourist.date, tourist.party > 1 && `a party of ${tourist.party}`, tourist.user && `interests of ${tourist.user}`,
    apps ? `runs ${apps} · AE\u00a0${tourist.ae.toFixed(2)} · UE\u00a0${tourist.ue.toFixed(2)}` : "runs no app",
    tourist.wholeTrip, tourist.cautions?.join(" "),
  ];
}

function stopRow(stop) {
  const cell = (style, ...content) => html("td", { class: style }, content);
  const travel = stop.leg_s ? `${stop.leg_estimated ? "about " : ""}${duration(stop.leg_s)}` : "–";
  return html("tr", {},
    cell("", html("span", { class: "badge" }, stop.number)),
    cell("text", stop.name, stop.localName && ` (${stop.localName})`, stop.degraded && html("em", { class: "flag" }, "degraded"), stop.hoursNote && html("em", { class: "flag" }, stop.hoursNote)),
    cell("", stop.times),
    cell("wide", travel, stop.distance && `, ${stop.distance}`, stop.wait_s > 0 && `, waits ${duration(stop.wait_s)}`),
    cell("wide", duration(stop.depart_s - stop.arrive_s)),
    cell("", stop.mbps ? decimal(stop.mbps, 1) : "–"),
    cell("", stop.cores ? decimal(stop.cores, 2) : "–"),
    cell("wide text", stop.host ?? "–"));
}

function breakRow({ start_s, end_s }) {
  const cells = [["", ""], ["text", "Break"], ["", `${clock(start_s)}–${clock(end_s)}`], ["wide", ""], ["wide", duration(end_s - start_s)], ["", ""], ["", ""], ["wide", ""]];
  return html("tr", { class: "break" }, cells.map(([style, text]) => html("td", { class: style }, text)));
}

function rideRows(tourist, leg) {
  return (tourist.rideTexts?.[leg] ?? []).map((text) => html("tr", { class: "break" }, html("td", {}), html("td", { class: "text", colspan: 7 }, text)));
}

function showRoute(map, run, tourist, stops) {
  const end = (place) => (place ? [{ ...place, r: 6, colour: "#17212b" }] : []);
  const route = [
    ...end(tourist.origin),
    ...stops.map((stop) => ({ ...stop, r: 10, colour: "#0072b2", detail: stop.times })),
    ...end(tourist.destination),
  ];
  const others = run.places.filter((_, i) => !tourist.places.includes(i)).map((place) => ({ ...place, r: 3.5, colour: "#c3c9d0", faint: true }));
  const line = tourist.legs?.flatMap((leg) => unpack(run.legs[leg])) ?? route;
  map.overlay = drawRides(map, (tourist.rides ?? []).map(({ leg, colour }) => ({ line: run.legs[leg], colour })));
  map.show([...route, ...others], line, line);
}
