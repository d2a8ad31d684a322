/* exported markersOf */

// Of the sights that are not in the plan, only the most popular are drawn.
const MOST_OTHER_SIGHTS = 300;

/**
 * markersOf gives the day's stops and ends, and then the other sights.
 * @param {Town} town
 * @param {Settings} settings
 * @param {PlannedDay | undefined} day
 * @returns {[SightMarker[], SightMarker[]]}
 */
function markersOf(town, { origin, here, back, must, avoid, seen }, day) {
  const stops = day?.plan.stops ?? [];
  /** @type {SightMarker[]} */
  const chosen = stops.flatMap(({ poi, name, arrive_s, depart_s }, i) => {
    const sight = town.sights.get(poi);
    const detail = `${timeOfDay(arrive_s)}–${timeOfDay(depart_s)}`;
    return sight ? [{ ...town.pointAt(sight), sight: poi, name, detail, number: String(i + 1), r: 11, colour: must.includes(poi) ? "#b84a00" : "#0072b2" }] : [];
  });
  if (here) chosen.unshift({ ...town.pointAt(here), name: "You are here", r: 8, colour: "#009e73" });
  if (origin && (back || !here)) chosen.unshift({ ...town.pointAt(origin), name: here ? "End" : back ? "Start and end" : "Start", r: 8, colour: "#17212b" });
  const others = [...town.sights.values()].slice(0, MOST_OTHER_SIGHTS).filter(({ id }) => !stops.some((stop) => stop.poi === id)).map((sight) => ({
    ...town.pointAt(sight), sight: sight.id, name: sight.name, detail: sight.category, r: 4.5, faint: true,
    colour: seen.includes(sight.id) ? "#009e73" : avoid.includes(sight.id) || !sight.plannable ? undefined : "#7d8fa3",
  }));
  return [chosen, others];
}
