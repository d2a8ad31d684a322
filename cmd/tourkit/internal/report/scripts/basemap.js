/* exported readBasemap, paintBasemap */

/**
 * @typedef {object} LayerStyle The fields of `layer` in layers.go.
 * @property {string} colour
 * @property {string} [casing]
 * @property {number} [metres]
 * @property {number} [pixels]
 * @property {number} from
 * @property {number} namedFrom
 * @property {string} [ink]
 *
 * @typedef {{name?: string, lines: PackedLine[]}} ShapeData
 * @typedef {{land: string, corners: PackedLine, layers: (LayerStyle & {shapes: ShapeData[]})[]}} BasemapData
 * @typedef {{name?: string, lines: Point[][], box: Box}} Shape One line, or all the rings of an area.
 * @typedef {LayerStyle & {shapes: Shape[]}} Layer
 * @typedef {{land: string, box: Box, layers: Layer[]}} Basemap In metres.
 */

/**
 * @param {BasemapData | null} data
 * @returns {Basemap | undefined}
 */
function readBasemap(data) {
  if (!data) return undefined;
  const layers = data.layers.map((layer) => ({
    ...layer,
    shapes: layer.shapes.flatMap(({ name, lines }) => {
      const parts = layer.metres ? lines.map((line) => [unpack(line)]) : [lines.map(unpack)];
      return parts.map((part) => ({ name, lines: part, box: boxAround(part.flat()) }));
    }),
  }));
  return { land: data.land, box: boxAround(unpack(data.corners)), layers };
}

/**
 * paintBasemap paints the areas, then the edges of all roads, and then the lines,
 * so that roads merge where they meet.
 * @param {CanvasRenderingContext2D} pen set to draw in metres
 * @param {Basemap} basemap
 * @param {Box} area what the pen's canvas covers
 * @param {number} scale in pixels a metre
 */
function paintBasemap(pen, { land, box, layers }, area, scale) {
  pen.beginPath();
  pen.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
  pen.clip();
  pen.fillStyle = land;
  pen.fill();
  pen.lineCap = pen.lineJoin = "round";

  /** @type {(layer: Layer) => number} */
  const widthOf = (layer) => Math.max((layer.pixels ?? 0) / scale, layer.metres ?? 0);
  const shown = layers.filter((layer) => scale >= layer.from).map((layer) => {
    const margin = widthOf(layer) + 1 / scale;
    const near = { left: area.left - margin, top: area.top - margin, right: area.right + margin, bottom: area.bottom + margin };
    return { layer, paths: layer.shapes.filter((shape) => overlap(shape.box, near)).map((shape) => pathOf(shape, scale)) };
  });
  /** @type {(paths: Path2D[], colour: string, width: number) => void} */
  const stroke = (paths, colour, width) => {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    for (const path of paths) pen.stroke(path);
  };
  for (const { layer, paths } of shown) {
    pen.fillStyle = layer.colour;
    if (!layer.metres) for (const path of paths) pen.fill(path, "evenodd");
  }
  for (const { layer, paths } of shown) if (layer.casing) stroke(paths, layer.casing, widthOf(layer) + 1.2 / scale);
  for (const { layer, paths } of shown) if (layer.metres) stroke(paths, layer.colour, widthOf(layer));
}

/**
 * pathOf skips the points that are too close together to tell at this scale.
 * @param {Shape} shape
 * @param {number} scale
 * @returns {Path2D}
 */
function pathOf(shape, scale) {
  const path = new Path2D();
  for (const line of shape.lines) {
    path.moveTo(line[0].x, line[0].y);
    for (const { x, y } of spacedOut(line, 1.5 / scale)) path.lineTo(x, y);
    path.lineTo(line[line.length - 1].x, line[line.length - 1].y);
  }
  return path;
}
