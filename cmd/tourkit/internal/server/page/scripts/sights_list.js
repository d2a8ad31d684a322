/* exported wireSightsList, showSightsList */

const MOST_LISTED = 30;

/**
 * wireSightsList offers every sight without the map, as a keyboard or a screen reader needs.
 * @param {Planner} planner
 */
function wireSightsList(planner) {
  byId("sights-filter").oninput = () => showSightsList(planner);
}

/** @param {Planner} planner */
function showSightsList(planner) {
  const all = [...(planner.town?.sights.values() ?? [])];
  const sights = matching(all, (sight) => [...namesOf(sight), sight.category], control("sights-filter").value);
  byId("sights").hidden = false;
  byId("sights-count").textContent = String(all.length);
  byId("sights-list").replaceChildren(...sights.slice(0, MOST_LISTED).map(({ id, name, category }) => placeButton(name, category, () => planner.card.showSight(id))));
  byId("sights-note").textContent = sights.length > MOST_LISTED ? `Type a name or a kind to find the other ${sights.length - MOST_LISTED}.` : sights.length ? "" : "No sight has that name.";
}
