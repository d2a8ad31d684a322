function showCity(places, basemap, moves) {
  const list = byId("place-list");
  const map = new MapView(byId("city-map"), basemap, (index) => markCurrent(list, index));
  // Circles shrink on a small screen and in a crowded city.
  const largest = Math.max(8, Math.min(12, Math.sqrt((map.box.clientWidth * map.box.clientHeight) / places.length) / 6));
  const markers = places.map((place) => ({ ...place, r: Math.max(3.5, largest * Math.sqrt(place.weight ?? 0)) }));
  const onBasemap = basemap ? markers.filter((m) => overlap(square(m, 0), basemap.box)) : [];
  map.show(markers, heartOf(onBasemap.length > markers.length / 2 ? onBasemap : markers, map));
  if (moves) showMoves(map, moves, byId("show-moves"));
  for (const link of document.querySelectorAll("a[data-place]")) link.onclick = () => map.pick(markers[link.dataset.place]);
  list.onclick = (event) => {
    const button = event.target.closest("button");
    if (button) map.pick(markers[button.value]);
  };
}

// heartOf picks the markers to open the map on. It leaves out the far ones, such
// as an airport, and then up to half of all, until few circles touch.
function heartOf(markers, map) {
  if (markers.length < 8) return markers;
  const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  const middle = { x: median(markers.map((m) => m.x)), y: median(markers.map((m) => m.y)) };
  const outwards = markers.toSorted((a, b) => distance(a, middle) - distance(b, middle));
  const reach = 1.6 * distance(outwards[Math.floor(0.75 * (markers.length - 1))], middle);
  let heart = outwards.filter((m) => distance(m, middle) <= reach);
  while (heart.length > Math.max(8, 0.55 * markers.length) && crowded(heart, map.viewOf(heart).scale)) {
    heart = heart.slice(0, Math.floor(0.9 * heart.length));
  }
  return heart;
}

function crowded(markers, scale) {
  const sample = markers.slice(0, 200);
  const touching = sample.filter((a) => sample.some((b) => a !== b && distance(a, b) * scale < a.r + b.r));
  return touching.length > Math.max(10, sample.length / 4);
}
