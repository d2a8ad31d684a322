/* exported showDay */

/**
 * @typedef {{markers: (Point & {name: string, detail?: string, number?: string})[], route: PackedLine, rides?: Ride[]}} DayMap
 * @typedef {{basemap: BasemapData | null, days: DayMap[]}} DayData
 */

/**
 * showDay puts a live map in place of a day's still one, and ties it to the timetable.
 * @param {Element} section
 * @param {DayMap} day
 * @param {Basemap | undefined} basemap
 */
function showDay(section, day, basemap) {
  const box = /** @type {HTMLElement} */ (section.querySelector(".live"));
  box.hidden = false;
  const markers = day.markers.map((marker) => ({ ...marker, ...(marker.number ? { r: 10, colour: "#0072b2" } : { r: 6, colour: "#17212b" }) }));
  // The stops come first among the markers, in the timetable's order.
  const buttons = [...section.querySelectorAll(".visit .what")].map((name, i) => {
    const button = html("button", { type: "button", title: "Show on the map" }, name.textContent);
    button.onclick = () => {
      map.pick(markers[i]);
      box.scrollIntoView({ block: "nearest", behavior: "smooth" });
    };
    name.replaceChildren(button);
    return button;
  });
  const map = new MapView(box, basemap, (picked) => buttons.forEach((button, i) => { button.ariaCurrent = i === picked ? "true" : null; }));
  const route = unpack(day.route);
  map.overlay = drawRides(map, day.rides ?? []);
  map.show(markers, route, route);
}
