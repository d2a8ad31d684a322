// showTimeline lays a tourist's travel, waits and stays along their budget.
function showTimeline(box, tourist, stops, clockTitle) {
  const axis = tourist.timeAxis;
  const at = (seconds) => `${along(axis, seconds)}%`;
  const block = (style, from, seconds, tip) => {
    const height = style === "travel" || style === "wait" ? 8 : 26;
    const width = `${along(axis, axis.low + seconds)}%`;
    return seconds > 0 && svg("rect", { class: style, x: at(from), width, y: 13 - height / 2, height }, svg("title", {}, `${tip}: ${duration(seconds)}`));
  };
  const drawStop = (stop) => {
    const stay = stop.depart_s - stop.arrive_s;
    const roomForNumber = (along(axis, axis.low + stay) / 100) * box.clientWidth > 9 * stop.number.length + 3;
    return [
      block("travel", stop.arrive_s - stop.wait_s - stop.leg_s, stop.leg_s, "Travel"),
      block("wait", stop.arrive_s - stop.wait_s, stop.wait_s, stop.waits_for_room ? "Waiting for room" : "Waiting for opening"),
      block(stop.degraded ? "stay degraded" : "stay", stop.arrive_s, stay, stop.name),
      roomForNumber
        ? svg("text", { class: "number", x: at(stop.arrive_s + stay / 2), y: 17 }, stop.number)
        : svg("line", { class: "brief", x1: at(stop.arrive_s), x2: at(stop.arrive_s), y2: 26 }),
    ];
  };
  const pause = tourist.break;
  const waits = stops.some((stop) => stop.wait_s > 0) || (pause && pause.start_s > stops[pause.after_stop - 1].depart_s);
  const degraded = stops.some((stop) => stop.degraded);
  box.replaceChildren(
    svg("svg", { class: "timeline", role: "img", "aria-label": "Timeline of the stops in the table below" },
      block("budget", tourist.start_s, tourist.budget_s, "Budget"),
      stops.map(drawStop),
      pause && block("wait", stops[pause.after_stop - 1].depart_s, pause.start_s - stops[pause.after_stop - 1].depart_s, "Waiting for the break"),
      pause && block("break", pause.start_s, pause.end_s - pause.start_s, "Break"),
      block("travel", tourist.start_s + tourist.duration_s - tourist.final_leg_s, tourist.final_leg_s, "Travel to the destination"),
      axis.ticks.map((tick) => svg("text", { x: `${tick.at}%`, y: 42 }, tick.label))),
    html("p", { class: "axis-title across" }, clockTitle),
    legend([["stay", "Stay"], degraded && ["degraded", "Degraded"], pause && ["break", "Break"], ["travel", "Travel"], waits && ["wait", "Wait"], ["budget", "Budget"]].filter(Boolean)));
}
