/* exported BasemapTiles */

/** @typedef {Point & {scale: number}} View The middle of a map in metres, and its pixels a metre. */

const TILE_SIDE = 256; // pixels of the device
const MOST_TILES = 300;

// BasemapTiles shows a basemap behind a map's markers. Each tile is painted once
// and then only moved, so a drag costs no more than the tiles that it uncovers.
class BasemapTiles {
  /**
   * @param {HTMLElement} box
   * @param {Basemap} basemap
   */
  constructor(box, basemap) {
    this.basemap = basemap;
    this.sheet = document.createElement("div");
    this.sheet.className = "tiles";
    /** @type {Map<string, HTMLCanvasElement>} */
    this.tiles = new Map();
    // The scale and the pixel ratio that the tiles were painted for.
    this.scale = 0;
    this.ratio = 0;
    box.prepend(this.sheet);
  }

  /**
   * show stretches the tiles that it has while the map is being zoomed, and paints new ones when it rests.
   * @param {View} view
   * @param {number} width
   * @param {number} height
   * @param {boolean} moving
   */
  show(view, width, height, moving) {
    const stale = view.scale !== this.scale || devicePixelRatio !== this.ratio;
    if ((stale && (!moving || !this.scale)) || this.tiles.size > MOST_TILES) {
      this.tiles.clear();
      this.sheet.replaceChildren();
      [this.scale, this.ratio] = [view.scale, devicePixelRatio];
    }
    // Tiles stay sharp only on whole pixels of the device.
    const [left, top] = [view.x * view.scale - width / 2, view.y * view.scale - height / 2].map((edge) => Math.round(edge * this.ratio));
    this.sheet.style.transform = `translate(${-left / this.ratio}px, ${-top / this.ratio}px) scale(${view.scale / this.scale / this.ratio})`;
    if (view.scale !== this.scale) return;
    for (let row = Math.floor(top / TILE_SIDE); row * TILE_SIDE < top + height * this.ratio; row++) {
      for (let column = Math.floor(left / TILE_SIDE); column * TILE_SIDE < left + width * this.ratio; column++) this.add(column, row);
    }
  }

  /**
   * @param {number} column
   * @param {number} row
   */
  add(column, row) {
    const key = `${column},${row}`;
    const pixelsAMetre = this.scale * this.ratio;
    const side = TILE_SIDE / pixelsAMetre;
    const area = { left: column * side, top: row * side, right: (column + 1) * side, bottom: (row + 1) * side };
    if (this.tiles.has(key) || !overlap(area, this.basemap.box)) return;
    // Tiles overlap by a pixel, so that no seam shows.
    const tile = Object.assign(document.createElement("canvas"), { width: TILE_SIDE + 1, height: TILE_SIDE + 1 });
    Object.assign(tile.style, { left: `${column * TILE_SIDE}px`, top: `${row * TILE_SIDE}px` });
    const pen = tile.getContext("2d");
    if (!pen) return;
    pen.setTransform(pixelsAMetre, 0, 0, pixelsAMetre, -column * TILE_SIDE, -row * TILE_SIDE);
    paintBasemap(pen, this.basemap, area, this.scale);
    this.tiles.set(key, tile);
    this.sheet.append(tile);
  }
}
