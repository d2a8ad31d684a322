/* exported fittedToCity, fittedToSights */

// An address may come from another city or another year, so settings are fitted to what the server has.

/**
 * fittedToCity fills in the city, the date and the language, and drops what the city does not offer.
 * @param {Settings} s
 * @param {CityFacts} city
 * @param {number} mostDays
 * @returns {Settings}
 */
function fittedToCity(s, city, mostDays) {
  const first = new Date();
  if (first.getHours() * HOUR > s.start) first.setDate(first.getDate() + 1);
  const spoken = navigator.languages.flatMap((tag) => [tag, tag.split("-")[0]]);
  const walking = city.mode === "walking";
  return {
    ...s, city: city.id, date: s.date || dateOf(first), days: Math.min(s.days, mostDays),
    lang: (s.lang === null ? spoken : [s.lang]).find((code) => city.languages.includes(code)) ?? "",
    interests: s.interests.filter((category) => city.categories.includes(category)),
    transit: s.transit && walking && Boolean(city.transit), stepFree: s.stepFree && walking, maxWalk: walking ? s.maxWalk : 0,
  };
}

/**
 * @param {Settings} s
 * @param {Town} town
 * @returns {Settings}
 */
function fittedToSights(s, town) {
  /** @param {string[]} ids */
  const known = (ids) => ids.filter((id) => town.sights.has(id));
  return { ...s, must: known(s.must), avoid: known(s.avoid), seen: known(s.seen), later: known(s.later), place: s.origin ? s.place || town.describe(s.origin) : "" };
}
