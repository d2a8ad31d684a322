const LEAST_SPAN = 400; // metres
const MOST_SCALE = 4; // pixels a metre
const REST = 150; // milliseconds without a move

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

// MapView draws markers, which are in metres, with their names and a scale.
// A marker has x, y, r (pixels) and name; it may have a colour, a detail and a
// number, or be faint, which leaves it unnamed.
class MapView {
  constructor(box, basemap, onPick = () => {}) {
    Object.assign(this, { box, basemap, onPick, markers: [], route: [], home: [] });
    this.canvas = svg("svg", { role: "img", "aria-label": "Map, with north at the top" });
    this.tip = html("p", { class: "map-tip", hidden: "" });
    this.rest = html("button", { type: "button", class: "map-rest", hidden: "" });
    this.rest.onclick = () => this.fit(this.markers);
    const tool = (symbol, title, onclick) => Object.assign(html("button", { type: "button", title, "aria-label": title }, symbol), { onclick });
    const tools = html("div", { class: "map-tools" },
      tool("+", "Zoom in", () => this.zoom(1.8)), tool("−", "Zoom out", () => this.zoom(1 / 1.8)), tool("↺", "Reset the view", () => this.fit(this.home)));
    box.prepend(this.canvas, tools, this.rest, this.tip);
    this.tiles = basemap && new BasemapTiles(box, basemap);
    followGestures(this);
    new ResizeObserver(() => this.fit(this.home)).observe(box);
  }

  // show starts with the markers of home in view. Earlier markers are named first.
  show(markers, home, route = []) {
    Object.assign(this, { markers, home, route, picked: undefined });
    this.fit(home);
  }

  fit(markers) {
    [this.width, this.height] = [this.box.clientWidth, this.box.clientHeight];
    if (!markers.length || !this.width) return;
    this.view = this.viewOf(markers);
    this.canvas.classList.remove("moved");
    this.draw();
  }

  // viewOf gives the middle and the scale that bring all of markers into view.
  viewOf(markers) {
    const range = (values) => [Math.min(...values), Math.max(...values)];
    const [west, east] = range(markers.map((m) => m.x));
    const [north, south] = range(markers.map((m) => m.y));
    const scale = Math.min((this.box.clientWidth - 110) / Math.max(east - west, LEAST_SPAN), (this.box.clientHeight - 100) / Math.max(south - north, LEAST_SPAN));
    return { x: (west + east) / 2, y: (north + south) / 2, scale };
  }

  // zoom keeps still the point that is dx, dy pixels from the middle.
  zoom(factor, dx = 0, dy = 0) {
    if (!this.view) return;
    const applied = Math.min(Math.max(this.view.scale * factor, 1e-5), MOST_SCALE) / this.view.scale;
    this.view.scale *= applied;
    this.pan(dx * (1 - applied), dy * (1 - applied));
  }

  pan(dx, dy) {
    if (!this.view) return;
    this.view.x -= dx / this.view.scale;
    this.view.y -= dy / this.view.scale;
    this.canvas.classList.add("moved");
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw(Boolean(this.basemap)));
  }

  // pick singles out a marker, or none, and brings it into view.
  pick(marker) {
    this.picked = marker;
    if (marker && !this.inView(this.onScreen(marker))) Object.assign(this.view, { x: marker.x, y: marker.y });
    this.draw();
    this.onPick(this.markers.indexOf(marker));
  }

  // markerAt finds the nearest marker within a finger's reach of a pixel.
  markerAt(pixel) {
    const near = this.apart(this.markers.map((m) => this.onScreen(m)).filter((m) => this.inView(m))).filter((m) => distance(m, pixel) < m.r + 10);
    return near.sort((a, b) => distance(a, pixel) - distance(b, pixel))[0]?.marker;
  }

  apart(markers) {
    if (!this.route.length) return markers;
    const furniture = this.furniture();
    const isClear = (m) => Math.min(m.x, m.y, this.width - m.x, this.height - m.y) > m.r && !furniture.some((box) => overlap(box, square(m, m.r)));
    return movedApart(markers, isClear);
  }

  describe(marker = this.picked) {
    this.tip.hidden = !marker;
    if (marker) this.tip.replaceChildren(html("b", {}, marker.name), marker.detail ?? "");
  }

  onScreen(marker) {
    const { x, y, scale } = this.view;
    return { ...marker, marker, x: this.width / 2 + (marker.x - x) * scale, y: this.height / 2 + (marker.y - y) * scale };
  }

  inView({ x, y }) {
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  // Over a basemap, a drag only shifts what is drawn, and a zoom leaves out the names. All is drawn afresh at rest.
  draw(moving = false) {
    clearTimeout(this.resting);
    if (moving) this.resting = setTimeout(() => this.draw(), REST);
    this.tiles?.show(this.view, this.width, this.height, moving);
    if (moving && this.drawn.scale === this.view.scale) {
      const { x, y, scale, scene } = this.drawn;
      scene.style.transform = `translate(${Math.round((x - this.view.x) * scale)}px, ${Math.round((y - this.view.y) * scale)}px)`;
      return;
    }
    const all = this.markers.map((m) => this.onScreen(m));
    const shown = this.apart(all.filter((m) => this.inView(m)));
    const nearby = this.basemap ? all.filter((m) => !this.inView(m) && distance(m, { x: this.width / 2, y: this.height / 2 }) < this.width + this.height) : [];
    const outside = this.route.length ? 0 : this.markers.length - shown.length;
    this.rest.hidden = !outside;
    this.rest.textContent = `Show ${outside} more outside this view`;
    const metres = roundDown(Math.min(130, this.width / 4) / this.view.scale);
    const route = this.route.map((m) => this.onScreen(m));
    const points = route.map((m) => `${m.x},${m.y}`).join(" ");
    const byRank = shown.toSorted((a, b) => (b.marker === this.picked) - (a.marker === this.picked));
    const scene = svg("g", { class: "scene" },
      this.basemap
        ? svg("polyline", { class: "route-edge", points })
        : graticule(this.onScreen({ x: 0, y: 0 }), metres * this.view.scale, this.width, this.height),
      this.underlay?.(),
      svg("polyline", { class: "route", points }),
      this.overlay?.(),
      shown.map((m) => m.from && svg("line", { class: "tether", x1: m.from.x, y1: m.from.y, x2: m.x, y2: m.y })),
      [...nearby, ...shown].toSorted((a, b) => layer(a) - layer(b)).map((m) => drawMarker(m, m.marker === this.picked)),
      !moving && this.names(byRank, this.basemap ? spacedOut(route, 6) : route));
    this.canvas.replaceChildren(scene, ...scaleBar(metres, metres * this.view.scale, this.height));
    this.drawn = { ...this.view, scene };
    this.describe();
  }

  names(markers, route) {
    // A stop's number is enough where its name would hide the way along the streets.
    const insistent = this.basemap && route.length ? Number(Boolean(this.picked)) : undefined;
    const labels = placeLabels(markers, this.width, this.height, this.furniture(), route, insistent);
    const taken = [...this.furniture(), ...labels, ...markers.map((m) => square(m, m.r)), ...route.slice(1).flatMap((to, i) => dotsBetween(route[i], to))];
    return svg("g", { class: "names" }, this.basemap && drawBasemapNames(this.basemap, this.view, this.width, this.height, taken), labels.map(drawLabel));
  }

  // furniture lists the boxes that the buttons, the credit and the scale cover.
  furniture() {
    const boxes = [...this.box.querySelectorAll(".map-tools, .map-rest, .map-credit")].map((e) => (
      { left: e.offsetLeft, top: e.offsetTop, right: e.offsetLeft + e.offsetWidth, bottom: e.offsetTop + e.offsetHeight }));
    return [...boxes, { left: 0, top: this.height - 38, right: 150, bottom: this.height }];
  }
}

const layer = (marker) => (marker.faint ? 0 : marker.number ? 2 : 1);

// roundDown gives the greatest of 1, 2 and 5 times a power of ten that is at most value.
function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((factor) => factor * power <= value) ?? 1);
}

function graticule(origin, step, width, height) {
  let path = "";
  for (let x = origin.x % step; x < width; x += step) path += `M${x} 0V${height}`;
  for (let y = origin.y % step; y < height; y += step) path += `M0 ${y}H${width}`;
  return svg("path", { class: "graticule", d: path });
}

function scaleBar(metres, pixels, height) {
  return [
    svg("path", { class: "scale", d: `M12 ${height - 17}v5h${pixels}v-5` }),
    svg("text", { class: "label", x: 12, y: height - 27 }, `${metres < 1000 ? `${metres} m` : `${metres / 1000} km`} · north ↑`),
  ];
}

function drawMarker({ x, y, r, colour, number }, picked) {
  return [
    svg("circle", { cx: x, cy: y, r, fill: colour ?? "none", class: `${colour ? "" : "hollow"} ${picked ? "picked" : ""}` }),
    number && svg("text", { class: "number", x, y }, number),
  ];
}
