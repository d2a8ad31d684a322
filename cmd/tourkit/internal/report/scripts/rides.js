/* exported drawRides */

/** @typedef {{line: PackedLine, colour: string}} Ride */

/**
 * drawRides gives a map's overlay: each ride in its line's colour, with a ring at the stop where it starts and ends.
 * @param {MapView} map
 * @param {Ride[]} rides
 * @returns {() => SVGElement}
 */
function drawRides(map, rides) {
  const lines = rides.map((ride) => unpack(ride.line));
  return () => svg("g", {}, ...rides.map(({ colour }, i) => {
    const line = lines[i].map((point) => map.onScreen({ ...point, name: "", r: 0 }));
    const points = line.map(({ x, y }) => `${x},${y}`).join(" ");
    return svg("g", { class: "ride", stroke: colour },
      svg("polyline", { class: "ride-edge", points }), svg("polyline", { points }),
      ...[line[0], line[line.length - 1]].map(({ x, y }) => svg("circle", { cx: x, cy: y, r: 4 })));
  }));
}
