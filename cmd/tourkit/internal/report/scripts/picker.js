const PAGE_SIZE = 300;

// searchKey ignores case and accents.
const searchKey = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

// showPicker fills the searchable list of tourists. The one picked is kept in
// the page's address, so a link can point at them.
function showPicker(run, basemap) {
  const [list, search] = [byId("tourist-list"), byId("tourist-search")];
  const routeMap = new MapView(byId("route-map"), basemap);
  const entries = run.tourists.map((tourist, index) => pickerEntry(run, tourist, index));
  let [matches, listed, current] = [entries, 0, undefined];

  function pick(entry) {
    current = entry;
    const position = matches.indexOf(entry);
    if (position >= listed) listUpTo(position + PAGE_SIZE);
    markCurrent(list, entry.index);
    showTourist(run, entry.tourist, routeMap);
  }

  function choose(entry) {
    pick(entry);
    history.replaceState(null, "", `#tourist=${encodeURIComponent(entry.tourist.id)}`);
  }

  function listUpTo(count) {
    listed = count;
    const more = html("button", { type: "button", class: "more" }, "Show more");
    more.onclick = () => listUpTo(count + PAGE_SIZE);
    const rows = matches.slice(0, count).map((entry) => pickerButton(entry, entry === current, () => choose(entry)));
    if (matches.length > count) rows.push(more);
    list.replaceChildren(...rows.map((button) => html("li", {}, button)));
    const total = plural(entries.length, run.entry);
    byId("tourist-count").textContent = matches.length === entries.length ? total : `${matches.length.toLocaleString("en")} of ${total}`;
  }

  search.oninput = () => {
    const query = searchKey(search.value.trim());
    const found = entries.filter((entry) => query.split(/\s+/).every((word) => entry.key.includes(word)));
    matches = found.toSorted((a, b) => (b.id === query) - (a.id === query));
    listUpTo(PAGE_SIZE);
    list.scrollTop = 0;
  };
  byId("picker").querySelector(".side").onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next = step ? matches[matches.indexOf(current) + step] : event.key === "Enter" && event.target === search && matches[0];
    if (!next) return;
    event.preventDefault();
    choose(next);
  };

  const wanted = new URLSearchParams(location.hash.slice(1)).get("tourist");
  const linked = entries.find((entry) => entry.tourist.id === wanted || entry.tourist.trip === wanted);
  pick(linked ?? entries.find((entry) => entry.tourist.stops.length >= 4) ?? entries[0]);
  if (linked) byId("picker").scrollIntoView();
}

function pickerEntry(run, tourist, index) {
  const localNames = tourist.places.map((place) => run.places[place].name);
  const names = localNames.map((name, i) => tourist.names?.[i] ?? name);
  const flag = tourist.unplanned ? "unplanned" : tourist.stops.some((stop) => stop.degraded) ? "degraded" : "";
  const key = searchKey([tourist.id, tourist.user, tourist.date, flag, tourist.unplanned, ...(tourist.apps ?? []), ...localNames, ...Object.values(tourist.names ?? {})].join(" "));
  return { tourist, index, names, flag, key, id: searchKey(tourist.id) };
}

function pickerButton({ tourist, index, names, flag }, current, onclick) {
  const button = html("button", { type: "button", value: index, ...(current && { "aria-current": "true" }) },
    html("b", {}, tourist.id, flag && html("em", { class: "flag" }, flag)),
    html("span", {}, !tourist.unplanned && `${plural(names.length, "stop")} · ${duration(tourist.duration_s)}`),
    html("small", {}, names.join(" → ") || tourist.unplanned));
  return Object.assign(button, { onclick });
}
