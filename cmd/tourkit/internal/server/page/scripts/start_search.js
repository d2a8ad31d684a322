/* exported wireStartSearch */

const MOST_FOUND = 7;

/**
 * wireStartSearch lets a start be typed, or taken from the device.
 * @param {Planner} planner
 */
function wireStartSearch(planner) {
  const [search, found, note] = [control("search"), byId("found"), byId("search-note")];
  const clear = () => {
    search.value = note.textContent = "";
    found.replaceChildren();
  };
  /** @param {Place} place */
  const choose = ({ name, at }) => {
    clear();
    planner.startAt(at, name);
    byId("start-name").querySelector("button")?.focus();
  };
  search.oninput = () => {
    const typed = search.value.trim();
    const places = planner.town && typed ? placesFor(planner.town, typed) : [];
    found.replaceChildren(...places.map((place) => placeButton(place.name, place.detail, () => choose(place))));
    note.textContent = typed && !places.length ? "No sight or street has that name. Tap the map instead." : "";
  };
  byId("start-box").onkeydown = (event) => {
    const order = [search, ...found.querySelectorAll("button")];
    const at = order.findIndex((element) => element === event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (at < 0 || event.isComposing) return;
    if (step) order[at + step]?.focus();
    else if (event.key === "Enter" && at === 0) order[1]?.click();
    else if (event.key === "Escape") {
      search.focus();
      clear();
    } else return;
    event.preventDefault();
  };
  byId("locate").onclick = async () => {
    const { town } = planner;
    if (!town) return;
    note.textContent = "Finding your position…";
    const at = await devicePosition(town);
    if (town !== planner.town) clear();
    else if (typeof at === "string") note.textContent = `${at} Search, or tap the map.`;
    else choose({ name: town.describe(at), detail: "", at });
  };
}

/**
 * @param {Town} town
 * @param {string} typed
 * @returns {Place[]}
 */
function placesFor(town, typed) {
  const at = pointOf(typed);
  if (at) return [{ name: town.describe(at), detail: typed, at }];
  const sights = [...town.sights.values()].map((sight) => ({ name: sight.name, detail: sight.category, at: { lat: sight.lat, lon: sight.lon }, names: namesOf(sight) }));
  const taken = new Set(sights.flatMap((sight) => sight.names));
  const ground = town.namedGround().filter(({ name }) => !taken.has(name)).map((place) => ({ ...place, names: [place.name] }));
  return matching([...sights, ...ground], (place) => place.names, typed).slice(0, MOST_FOUND);
}
