/* exported LENGTH_STEP, BUDGETS, blankSettings, touristOf, settingsFor, without */

/**
 * @typedef {object} Settings All that decides a plan. Times are in seconds.
 * @property {string} city
 * @property {LatLon | null} origin
 * @property {string} place The origin's name.
 * @property {boolean} back Whether the day ends at the origin.
 * @property {string} date
 * @property {boolean} holiday Whether the date is a public holiday, when opening hours may differ.
 * @property {number} start
 * @property {number} length
 * @property {number} days
 * @property {number} lunch
 * @property {string[]} interests
 * @property {string[]} must
 * @property {string[]} avoid
 * @property {boolean} transit
 * @property {number} maxWalk In metres, or 0 for no limit.
 * @property {boolean} stepFree
 * @property {boolean} assumeHours
 * @property {string | null} lang Empty for the local names, and null until the city is known.
 * @property {LatLon | null} here Where the rest of a day sets out from.
 * @property {string[]} seen
 * @property {string[]} later The stops of a trip's later days, which the rest of this one leaves to them.
 * @property {string} booking The id of a booking, which is then shown in place of a new plan.
 * @property {string} whole The address of the plan that this is the rest of.
 */

const LENGTH_STEP = 15 * 60;

// One search finds the best day for every length up to its budget. A length takes the least of these budgets, in hours,
// that holds it. So half a day comes at once, and mostly proven best, and an address always gives the same day.
const BUDGETS = [5, 10, 16, 48].map((hours) => hours * 3600);

/** @param {number} length */
const budgetFor = (length) => BUDGETS.find((budget) => budget >= length) ?? length;

/** @returns {Settings} */
function blankSettings() {
  return {
    city: "", origin: null, place: "", back: true, date: "", holiday: false, start: 9.5 * HOUR, length: 4 * HOUR, days: 1, lunch: 0,
    interests: [], must: [], avoid: [], transit: false, maxWalk: 0, stepFree: false, assumeHours: true, lang: null, here: null, seen: [], later: [], whole: "", booking: "",
  };
}

/**
 * @param {string[]} ids
 * @param {string[]} unwanted
 */
const without = (ids, ...unwanted) => ids.filter((id) => !unwanted.includes(id));

/**
 * touristOf gives the body of a request.
 * @param {Settings} s
 * @returns {TouristBody}
 */
function touristOf(s) {
  const must = without(s.must, ...s.seen, ...s.later);
  const avoid = [...new Set([...s.avoid, ...s.seen, ...s.later])];
  return {
    budget_s: s.days > 1 ? s.length : budgetFor(s.length), days: s.days > 1 ? s.days : null, date: s.date, holidays: s.holiday ? [s.date] : null, start_s: s.start,
    origin: s.here ?? s.origin, destination: s.back ? s.origin : null,
    break: s.lunch ? { length_s: s.lunch, from_s: 12 * HOUR, to_s: 14.5 * HOUR } : null,
    interests: s.interests.length ? Object.fromEntries(s.interests.map((category) => [category, 1])) : null,
    must_visit: must.length ? must : null, avoid: avoid.length ? avoid : null,
    transit: s.transit || null, max_walk_m: s.maxWalk || null, step_free: s.stepFree || null, assume_hours: s.assumeHours && null, lang: s.lang || null,
  };
}

/**
 * settingsFor turns a change that the server offers into the page's terms. It gives nothing for one that the page cannot make.
 * @param {TouristBody} set
 * @param {Settings} s
 * @returns {Partial<Settings> | undefined}
 */
function settingsFor(set, s) {
  /** @type {Record<string, Partial<Settings> | undefined>} */
  const byField = {
    budget_s: { length: set.budget_s }, date: { date: set.date, holiday: false }, start_s: { start: set.start_s }, days: { days: set.days ?? 1 },
    break: { lunch: set.break?.length_s ?? 0 }, must_visit: { must: set.must_visit ?? [] },
    avoid: { avoid: s.avoid.filter((id) => set.avoid?.includes(id)), later: s.later.filter((id) => set.avoid?.includes(id)), seen: s.seen.filter((id) => set.avoid?.includes(id)) },
    origin: s.here ? { here: null } : { origin: null, place: "" }, destination: { back: false },
    transit: { transit: Boolean(set.transit) }, max_walk_m: { maxWalk: set.max_walk_m ?? 0 }, step_free: { stepFree: Boolean(set.step_free) },
    assume_hours: { assumeHours: set.assume_hours ?? true },
  };
  const parts = Object.keys(set).map((field) => byField[field]);
  return parts.every(Boolean) ? Object.assign({}, ...parts) : undefined;
}
