/* exported unpack, boxAround, spacedOut */

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {number[]} PackedLine x and y by turns, each counted from the point before
 */

/**
 * @param {PackedLine} packed
 * @returns {Point[]}
 */
function unpack(packed) {
  const line = [];
  for (let i = 0, x = 0, y = 0; i < packed.length; i += 2) {
    x += packed[i];
    y += packed[i + 1];
    line.push({ x, y });
  }
  return line;
}

/**
 * @param {Point[]} points
 * @returns {Box}
 */
function boxAround(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/**
 * spacedOut leaves out each point that is within gap of the last one kept.
 * @param {Point[]} line
 * @param {number} gap
 * @returns {Point[]}
 */
function spacedOut(line, gap) {
  const kept = line.slice(0, 1);
  for (const point of line) if (distance(point, kept[kept.length - 1]) > gap) kept.push(point);
  return kept;
}
