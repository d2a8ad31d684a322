/* exported movedApart */

/**
 * movedApart moves each marker that would cover another to the nearest free spot, and notes where it came from.
 * Those that have room stay in place, so that none is pushed aside by one that moved. Faint ones are ignored.
 * @param {Marker[]} markers in pixels
 * @param {(marker: Marker) => boolean} isClear whether a spot is in view and under no button
 * @returns {(Marker & {from?: Point})[]}
 */
function movedApart(markers, isClear) {
  /** @type {Marker[]} */
  const placed = [];
  /** @param {Marker} marker */
  const isFree = (marker) => placed.every((other) => distance(marker, other) >= marker.r + other.r + 1);
  const staying = markers.map((marker) => marker.faint || (isFree(marker) && placed.push(marker) > 0));
  return markers.map((marker, i) => {
    if (staying[i]) return marker;
    const spot = spotsAround(marker).find((spot) => isFree(spot) && isClear(spot)) ?? marker;
    placed.push(spot);
    return { ...spot, from: { x: marker.x, y: marker.y } };
  });
}

/**
 * spotsAround lists a marker's other places, in rings from the nearest.
 * @param {Marker} marker
 */
function spotsAround(marker) {
  const RINGS = 24, STEP = 6; // pixels
  return Array.from({ length: RINGS }, (_, ring) => STEP * (ring + 1)).flatMap((radius) => {
    const count = Math.min(24, radius);
    return Array.from({ length: count }, (_, i) => (
      { ...marker, x: marker.x + radius * Math.cos((2 * Math.PI * i) / count), y: marker.y + radius * Math.sin((2 * Math.PI * i) / count) }));
  });
}
