// showFront plots the itineraries that no other beats in both time and profit, and the chosen one.
function showFront(box, tourist) {
  const { points, durationAxis, profitAxis } = tourist;
  const place = (seconds, profit) => [along(durationAxis, seconds), 100 - along(profitAxis, profit)];
  const drawPoint = ([seconds, profit, stops], attributes) => {
    const [x, y] = place(seconds, profit);
    const tip = `${plural(stops, "stop")} in ${duration(seconds)}, profit ${decimal(profit, 2)}`;
    return svg("circle", { cx: `${x}%`, cy: `${y}%`, ...attributes }, svg("title", {}, tip));
  };
  const stairs = points.map(([seconds, profit]) => place(seconds, profit)).map(([x, y], i) => (i ? `H${x}V${y}` : `M${x} ${y}`));
  box.replaceChildren(
    html("figcaption", {}, html("h4", {}, "Pareto front"), html("p", { class: "note" }, frontNote(tourist))),
    html("p", { class: "axis-title" }, "Profit"),
    svg("svg", { class: "plot", role: "img", "aria-label": "Profit by duration" },
      profitAxis.ticks.map(({ at, label }) => [
        svg("line", { x2: "100%", y1: `${100 - at}%`, y2: `${100 - at}%` }),
        svg("text", { class: "row", x: -7, y: `${100 - at}%` }, label),
      ]),
      durationAxis.ticks.map(({ at, label }) => svg("text", { x: `${at}%`, y: "100%", dy: 18 }, label)),
      svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, svg("path", { class: "stairs", d: stairs.join("") })),
      points.map((point) => drawPoint(point, { r: points.length > 40 ? 2 : 3.5 })),
      drawPoint([tourist.duration_s, tourist.profit, tourist.stops.length], { r: 7, class: "chosen" })),
    html("p", { class: "axis-title across" }, "Duration, in hours and minutes"),
    legend([["round stay", "On the front"], ["round chosen", "Chosen"]]));
}

function frontNote({ points, profit, best_profit: best, rerouted, front_complete: complete }) {
  const share = profit >= best ? "the best profit" : `${Math.floor((100 * profit) / best)}% of the best profit`;
  const size = `${points.length} ${points.length === 1 ? "itinerary" : "itineraries"}, ${complete ? "proven" : "not proven"} complete.`;
  return `${size} The chosen one${rerouted ? " is re-routed around the crowds and" : ""} has ${share}.`;
}
