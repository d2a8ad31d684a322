/* exported drawBasemapNames */

/** @typedef {Point & {angle: number}} NameSpot The middle of a name in pixels, and its slope in radians. */

const MOST_BASEMAP_NAMES = 45;
// Names are smaller than the markers' labels, which textRuler measures.
const NAME_SIZE = 11 / 12;
// The least pixels between two copies of one name.
const NAME_REPEAT = 320;

/**
 * drawBasemapNames names the streets, parks and water in view, the topmost layers
 * first, wherever a name fits and covers nothing in reserved.
 * @param {Basemap} basemap
 * @param {View} view
 * @param {number} width
 * @param {number} height
 * @param {Box[]} reserved in pixels
 * @returns {SVGElement[]}
 */
function drawBasemapNames(basemap, view, width, height, reserved) {
  const { scale } = view;
  const [left, top] = [view.x - width / 2 / scale, view.y - height / 2 / scale];
  const inView = { left, top, right: left + width / scale, bottom: top + height / scale };
  const taken = [...reserved];
  /** @type {(box: Box) => boolean} */
  const free = (box) => box.left > 0 && box.top > 0 && box.right < width && box.bottom < height && !taken.some((other) => overlap(box, other));
  /** @type {(NameSpot & {name: string, ink: string})[]} */
  const names = [];
  for (const { ink, namedFrom, metres, shapes } of basemap.layers.toReversed()) {
    if (!ink || scale < namedFrom) continue;
    for (const { name, lines, box } of shapes) {
      if (!name || !overlap(box, inView) || names.length >= MOST_BASEMAP_NAMES) continue;
      const length = textRuler.measureText(name).width * NAME_SIZE;
      const onScreen = lines.map((line) => line.map(({ x, y }) => ({ x: (x - left) * scale, y: (y - top) * scale })));
      for (const spot of metres ? spotsAlong(onScreen[0], length) : spotsInside(onScreen, length)) {
        const cover = coverOf(spot, length);
        if (!cover.every(free) || names.some((other) => other.name === name && distance(other, spot) < NAME_REPEAT)) continue;
        taken.push(...cover);
        names.push({ ...spot, name, ink });
      }
    }
  }
  return names.map(({ x, y, angle, name, ink }) => {
    const text = svg("text", { class: "ground-name", transform: `translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})` }, name);
    text.style.fill = ink; // the planner's policy refuses a style attribute
    return text;
  });
}

/**
 * spotsAlong finds where a line runs straight for long enough to carry a name.
 * @param {Point[]} line
 * @param {number} length
 * @returns {NameSpot[]}
 */
function spotsAlong(line, length) {
  const [step, mostBend] = [12, 3];
  const points = evenlySpaced(line, step);
  const steps = Math.ceil(length / step) + 1;
  return points.slice(steps).flatMap((to, i) => {
    const from = points[i];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const span = Math.hypot(dx, dy);
    const straight = span > length && points.slice(i, i + steps).every(({ x, y }) => Math.abs((x - from.x) * dy - (y - from.y) * dx) < mostBend * span);
    return straight ? [{ x: from.x + dx / 2, y: from.y + dy / 2, angle: Math.atan(dy / dx) }] : [];
  });
}

/**
 * @param {Point[]} line
 * @param {number} step
 * @returns {Point[]}
 */
function evenlySpaced(line, step) {
  const points = [];
  let along = 0;
  for (const [i, to] of line.slice(1).entries()) {
    const from = line[i];
    const span = distance(from, to);
    for (; along < span; along += step) points.push({ x: from.x + ((to.x - from.x) * along) / span, y: from.y + ((to.y - from.y) * along) / span });
    along -= span;
  }
  return points;
}

/**
 * spotsInside offers the middle of an area, if the name lies within it there.
 * @param {Point[][]} rings
 * @param {number} length
 * @returns {NameSpot[]}
 */
function spotsInside(rings, length) {
  const box = boxAround(rings.flat());
  const [x, y] = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  // A level line through the middle is inside after an odd number of crossings.
  const crossings = rings.flatMap((ring) => ring.slice(1).flatMap((to, i) => {
    const from = ring[i];
    return from.y < y === to.y < y ? [] : [from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y)];
  }));
  const inside = crossings.filter((at) => at < x).length % 2 === 1 && crossings.every((at) => Math.abs(at - x) > 0.4 * length);
  return inside ? [{ x, y, angle: 0 }] : [];
}

/**
 * coverOf stands for a sloping name by small boxes along it.
 * @param {NameSpot} spot
 * @param {number} length
 * @returns {Box[]}
 */
function coverOf({ x, y, angle }, length) {
  const steps = Math.ceil(length / 10);
  return Array.from({ length: steps + 1 }, (_, i) => {
    const offset = length * (i / steps - 0.5);
    return square({ x: x + offset * Math.cos(angle), y: y + offset * Math.sin(angle) }, 7);
  });
}
