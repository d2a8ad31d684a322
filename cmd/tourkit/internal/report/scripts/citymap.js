function showCity(places) {
  const list = byId("place-list");
  const map = new MapView(byId("city-map"), (index) => markCurrent(list, index));
  // Circles shrink on a small screen and in a crowded city.
  const largest = Math.max(6, Math.min(17, Math.sqrt((map.box.clientWidth * map.box.clientHeight) / places.length) / 6));
  const markers = places.map((place) => ({ ...place, r: Math.max(3.5, largest * Math.sqrt(place.weight ?? 0)) }));
  map.show(markers, withoutOutliers(markers));
  list.onclick = (event) => {
    const button = event.target.closest("button");
    if (button) map.pick(markers[button.value]);
  };
}

// withoutOutliers leaves out the few far places, such as an airport, that would
// shrink the rest to a blot.
function withoutOutliers(places) {
  if (places.length < 8) return places;
  const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
  const x = quantile(places.map((p) => p.x), 0.5);
  const y = quantile(places.map((p) => p.y), 0.5);
  const distance = (p) => Math.hypot(p.x - x, p.y - y);
  const reach = 1.6 * quantile(places.map(distance), 0.75);
  return places.filter((p) => distance(p) <= reach);
}
