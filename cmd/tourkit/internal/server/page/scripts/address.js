/* exported addressOf, settingsAt, pointOf */

// The settings follow the address's #, which no browser sends, so no server or proxy can log a position.

/**
 * @template Value
 * @typedef {{write(value: Value): string[], read(texts: string[]): Value | undefined}} Spelling read gives nothing for a bad value.
 */

/** @param {string} text such as 48.137,11.575 */
function pointOf(text) {
  const parts = /^\s*(-?\d+(?:\.\d+)?)\s*,\s*(-?\d+(?:\.\d+)?)\s*$/.exec(text);
  const [lat, lon] = [Number(parts?.[1]), Number(parts?.[2])];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : undefined;
}

/** @returns {{[Name in keyof Settings]: Spelling<Settings[Name]>}} */
function spellings() {
  /** @type {Spelling<string>} */
  const text = { write: (value) => [value], read: ([value]) => value };
  /** @type {Spelling<string[]>} */
  const list = { write: (values) => values, read: (values) => [...new Set(values)] };
  /** @type {Spelling<boolean>} */
  const flag = { write: (value) => [value ? "yes" : "no"], read: ([value]) => (["yes", "no"].includes(value) ? value === "yes" : undefined) };
  /** @type {Spelling<LatLon | null>} */
  const point = { write: (at) => (at ? [`${at.lat},${at.lon}`] : []), read: ([value]) => pointOf(value) };
  /** @type {(least: number, most: number, unit?: number) => Spelling<number>} */
  const number = (least, most, unit = 1) => ({
    write: (value) => [String(value / unit)],
    read: ([value]) => (value && Number(value) >= least && Number(value) <= most ? Math.round(Number(value) * unit) : undefined),
  });
  return {
    city: text, origin: point, place: text, back: flag,
    date: { ...text, read: ([value]) => (dateOf(new Date(`${value}T12:00`)) === value ? value : undefined) },
    holiday: flag, start: { write: (value) => [clock(value)], read: ([value]) => secondsOf(value) },
    length: number(1, 48 * 60, 60), days: number(1, 60), lunch: number(0, 150, 60), interests: list, must: list, avoid: list,
    transit: flag, maxWalk: number(0, 1e6), stepFree: flag, assumeHours: flag, lang: text, here: point, seen: list, later: list, whole: text, booking: text,
  };
}

/**
 * addressOf gives what follows the #. It leaves out what is as it is at first.
 * @param {Settings} settings
 */
function addressOf(settings) {
  const blank = blankSettings();
  const pairs = Object.entries(spellings()).flatMap(([key, spelling]) => {
    const name = /** @type {keyof Settings} */ (key);
    const value = /** @type {never} */ (settings[name]);
    return value === blank[name] ? [] : spelling.write(value).map((text) => [name, text]);
  });
  return new URLSearchParams(pairs).toString().replace(/%2C|%2F|%3A/g, decodeURIComponent);
}

/**
 * settingsAt reads an address, and names the settings in it that make no sense.
 * @param {string} address
 */
function settingsAt(address) {
  const given = new URLSearchParams(address.replace(/^#/, ""));
  const settings = blankSettings();
  /** @type {string[]} */
  const unread = [];
  for (const [name, spelling] of Object.entries(spellings()).filter(([name]) => given.has(name))) {
    const value = spelling.read(given.getAll(name));
    if (value === undefined) unread.push(name);
    else Object.assign(settings, { [name]: value });
  }
  return { settings, unread };
}
