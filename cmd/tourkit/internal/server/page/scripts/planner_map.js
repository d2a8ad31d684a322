/* exported PlannerMap */

/** @typedef {Marker & {sight?: string}} SightMarker */

const OTHER_NAMES_FROM = 0.9; // pixels a metre
const DOUBLE_TAP = 250; // milliseconds
const KEY_STEP = 60; // pixels

// PlannerMap is the day page's map, with the other sights and with taps on the ground.
class PlannerMap extends MapView {
  /**
   * @param {Town} town
   * @param {(id: string) => void} onSight
   * @param {(at: LatLon) => void} onGround
   */
  constructor(town, onSight, onGround) {
    const credit = html("p", { class: "map-credit" });
    const box = html("div", { id: "map", class: "map" }, credit, html("p", { class: "map-keys" }, "Arrow keys move the map. Enter picks the middle."));
    byId("map").replaceWith(box);
    super(box, town.basemap);
    this.town = town;
    this.credit = credit;
    this.onSight = onSight;
    this.onGround = onGround;
    this.pointed = { x: 0, y: 0 };
    this.tapTimer = 0;
    this.hurried = false;
    this.canvas.tabIndex = 0;
    this.canvas.setAttribute("role", "application");
    this.canvas.ariaLabel = "Map. Arrow keys move it, and Enter picks what is in the middle.";
    this.canvas.onkeydown = (event) => this.press(event);
    this.canvas.addEventListener("dblclick", () => clearTimeout(this.tapTimer));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const step = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    if (step) this.pan(step[0] * KEY_STEP, step[1] * KEY_STEP);
    else if (event.key === "Enter") this.pick(this.markerAt({ x: this.width / 2, y: this.height / 2 }));
    else return;
    event.preventDefault();
  }

  /**
   * markerAt also keeps the pixel, which pick is not told.
   * @param {Point} pixel
   */
  markerAt(pixel) {
    this.pointed = pixel;
    return super.markerAt(pixel);
  }

  /**
   * pick is a tap. One on the ground waits to see whether it is half of a double tap, which zooms.
   * @param {SightMarker | undefined} marker
   */
  pick(marker) {
    clearTimeout(this.tapTimer);
    if (marker?.sight) return this.onSight(marker.sight);
    if (!this.view) return;
    const { x, y, scale } = this.view;
    const at = this.town.latLonAt(marker ?? { x: x + (this.pointed.x - this.width / 2) / scale, y: y + (this.pointed.y - this.height / 2) / scale });
    this.tapTimer = setTimeout(() => this.onGround(at), DOUBLE_TAP);
  }

  /**
   * mark rings a place, or nothing, and brings it into view beside the plan.
   * @param {LatLon} [place]
   * @param {DOMRect} [card] which the place must not be under
   */
  mark(place, card) {
    const ring = place && { ...this.town.pointAt(place), r: 18, name: "" };
    this.underlay = ring && (() => svg("circle", { class: "halo", cx: this.onScreen(ring).x, cy: this.onScreen(ring).y, r: ring.r }));
    if (ring && this.view && !this.inView(this.onScreen(ring))) this.fit([...this.home, ring]);
    if (!this.view) return;
    if (ring && card) {
      const { left, top } = this.canvas.getBoundingClientRect();
      const { x, y } = this.onScreen(ring);
      const clear = Math.max(card.top - top - 2 * ring.r, 2 * ring.r);
      if (overlap(square({ x: left + x, y: top + y }, ring.r), card) && y > clear) this.view.y += (y - clear) / this.view.scale;
    }
    this.draw();
  }

  /**
   * @param {Marker[]} markers
   * @param {Point[]} route
   */
  names(markers, route) {
    if (this.hurried) return svg("g", {});
    const near = (this.view?.scale ?? 0) >= OTHER_NAMES_FROM;
    return super.names(near ? markers.map((marker) => ({ ...marker, faint: false })) : markers, route);
  }

  /**
   * showPlan keeps the view, since to change its scale repaints the streets.
   * @param {Settings} settings
   * @param {Days | undefined} reply
   * @param {PlannedDay | undefined} day
   * @param {boolean} [hurried] leaves out the names, which take longest to place, until the slider rests
   */
  showPlan(settings, reply, day, hurried = false) {
    const lines = (day?.rows ?? []).flatMap((row) => (row.lines ?? []).map((index) => {
      const { color, coordinates } = /** @type {Days} */ (reply).lines[index];
      return { colour: row.kind === "ride" && color, points: coordinates.map(([lon, lat]) => this.town.pointAt({ lat, lon })) };
    }));
    const [chosen, others] = markersOf(this.town, settings, day);
    this.markers = [...chosen, ...others];
    this.route = lines.flatMap((line) => line.points);
    this.home = day?.rows.length ? [...chosen, ...this.route] : [...chosen, ...others.slice(0, 25)];
    this.overlay = drawRides(this, lines.flatMap(({ colour, points }) => (colour ? [{ colour, line: packed(points) }] : [])));
    this.credit.textContent = reply?.credit || this.town.facts.credit;
    this.credit.hidden = !this.credit.textContent;
    this.hurried = hurried;
    if (this.view) this.draw();
    else this.fit(this.home);
    this.hurried = false;
    if (hurried) this.resting = setTimeout(() => this.draw(), REST);
  }

  // settle brings the plan into view, unless the map has been moved by hand and all of the plan still shows.
  settle() {
    const whole = this.view && this.home.every((point) => this.inView(this.onScreen({ ...point, r: 0, name: "" })));
    if (!whole || !this.canvas.classList.contains("moved")) this.fit(this.home);
  }
}

/**
 * @param {Point[]} points
 * @returns {PackedLine}
 */
const packed = (points) => points.flatMap(({ x, y }, i) => [x - (points[i - 1]?.x ?? 0), y - (points[i - 1]?.y ?? 0)]);
