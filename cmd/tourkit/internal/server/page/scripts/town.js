/* exported Town */

/** @typedef {{name: string, detail: string, at: LatLon}} Place */

// A position farther than this from every sight is not in the town.
const TOWN_REACH = 30_000; // metres

// Town is one city: its plane, its basemap and its sights.
class Town {
  /**
   * @param {CityFacts} facts
   * @param {CityGround} ground
   */
  constructor(facts, ground) {
    this.facts = facts;
    this.ground = ground;
    this.basemap = readBasemap(ground.basemap ?? null);
    /** @type {Map<string, Sight>} the most popular first */
    this.sights = new Map();
    // The query that the sights were named and their hours worded for.
    this.worded = "";
  }

  /**
   * @param {Settings} settings
   * @param {Asking} asking
   */
  async loadSights({ lang, date }, asking) {
    const query = { lang: lang ?? "", date };
    if (this.worded === JSON.stringify(query)) return;
    /** @type {{pois: Sight[]}} */
    const { pois } = await requestJSON([this.facts.id, "pois"], { ...asking, query });
    this.sights = new Map(pois.sort((a, b) => b.popularity - a.popularity).map((sight) => [sight.id, sight]));
    this.worded = JSON.stringify(query);
  }

  /** @param {string} id */
  nameOf(id) {
    return this.sights.get(id)?.name ?? id;
  }

  /**
   * @param {LatLon} at
   * @returns {Point}
   */
  pointAt({ lat, lon }) {
    const { centre, east_m, south_m } = this.ground;
    return { x: Town.wrapped(lon - centre.lon) * east_m, y: (centre.lat - lat) * south_m };
  }

  /**
   * latLonAt is right to about a metre.
   * @param {Point} point
   * @returns {LatLon}
   */
  latLonAt({ x, y }) {
    const { centre, east_m, south_m } = this.ground;
    return { lat: Number((centre.lat - y / south_m).toFixed(5)), lon: Number(Town.wrapped(centre.lon + x / east_m).toFixed(5)) };
  }

  /** @param {number} degrees of longitude */
  static wrapped(degrees) {
    return degrees - 360 * Math.round(degrees / 360);
  }

  /** @param {LatLon} at */
  reaches(at) {
    return [...this.sights.values()].some((sight) => distance(this.pointAt(sight), this.pointAt(at)) < TOWN_REACH);
  }

  /**
   * describe names a spot by the nearest sight.
   * @param {LatLon} at
   */
  describe(at) {
    const away = [...this.sights.values()].map((sight) => ({ sight, metres: distance(this.pointAt(sight), this.pointAt(at)) }));
    const { sight, metres } = away.reduce((a, b) => (b.metres < a.metres ? b : a));
    return metres < 150 ? `Near ${sight.name}` : `${metresText(Math.round(metres / 50) * 50)} from ${sight.name}`;
  }

  /**
   * namedGround lists the basemap's streets, squares and parks, each at its point nearest to its middle.
   * @returns {Place[]}
   */
  namedGround() {
    if (this.named) return this.named;
    /** @type {Map<string, Point[]>} */
    const points = new Map();
    for (const { name, lines } of this.basemap?.layers.flatMap((layer) => layer.shapes) ?? []) {
      if (name) points.set(name, (points.get(name) ?? []).concat(...lines));
    }
    /** @type {Place[] | undefined} */
    this.named = [...points].map(([name, all]) => {
      const box = boxAround(all);
      const middle = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
      return { name, detail: "On the map", at: this.latLonAt(all.reduce((a, b) => (distance(b, middle) < distance(a, middle) ? b : a))) };
    });
    return this.named;
  }
}
