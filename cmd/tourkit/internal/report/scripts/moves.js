/* exported showMoves */

/** @typedef {{from: number, to: number, trips: number}} Move between two markers, by index */

const MOST_MOVES = 30;

/**
 * showMoves draws the commonest moves under a map's markers, or those of the marker that is picked.
 * @param {MapView} map
 * @param {Move[]} moves with the commonest first
 * @param {HTMLInputElement} toggle
 */
function showMoves(map, moves, toggle) {
  map.underlay = () => {
    const picked = map.picked ? map.markers.indexOf(map.picked) : -1;
    const wanted = moves.filter(({ from, to }) => toggle.checked && (picked < 0 || from === picked || to === picked));
    const arrows = wanted.slice(0, MOST_MOVES).map(({ from, to, trips }) => (
      drawMove(map.onScreen(map.markers[from]), map.onScreen(map.markers[to]), 1 + (6 * trips) / moves[0].trips)));
    return svg("g", { class: "moves" }, arrows);
  };
  toggle.onchange = () => map.draw();
  if (map.view) map.draw();
}

/**
 * drawMove bends to its right, so that the way back stays apart, and has its arrowhead halfway.
 * @param {Point} from
 * @param {Point} to
 * @param {number} width in pixels
 * @returns {SVGElement}
 */
function drawMove(from, to, width) {
  const [dx, dy, length] = [to.x - from.x, to.y - from.y, distance(from, to)];
  const bend = 0.18;
  /** @type {(share: number) => string} */
  const offMiddle = (share) => `${(from.x + to.x) / 2 - share * dy} ${(from.y + to.y) / 2 + share * dx}`;
  const half = 2.5 + 0.8 * width;
  return svg("g", {},
    svg("path", { class: "move", d: `M${from.x} ${from.y}Q${offMiddle(bend)} ${to.x} ${to.y}`, "stroke-width": width }),
    length > 6 * half && svg("path", {
      d: `M${half} 0L${-half} ${half}V${-half}Z`,
      transform: `translate(${offMiddle(bend / 2)}) rotate(${(180 * Math.atan2(dy, dx)) / Math.PI})`,
    }));
}
