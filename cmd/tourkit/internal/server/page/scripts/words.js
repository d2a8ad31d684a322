/* exported HOUR, DAY, sentence, timeOfDay, secondsOf, dateOf, dateText, metresText, listed, roundedUp */

const HOUR = 3600;
const DAY = 24 * HOUR;

/** @param {string} text */
const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");

/** @param {number} seconds */
const timeOfDay = (seconds) => clock(seconds % DAY);

/** @param {string} text such as 09:30 */
function secondsOf(text) {
  const parts = /^([01]\d|2[0-3]):([0-5]\d)$/.exec(text);
  return parts ? Number(parts[1]) * HOUR + Number(parts[2]) * 60 : undefined;
}

/** @param {Date} moment */
const dateOf = (moment) => `${moment.getFullYear()}-${twoDigits(moment.getMonth() + 1)}-${twoDigits(moment.getDate())}`;

const dateFormats = {
  long: new Intl.DateTimeFormat("en-GB", { weekday: "long", day: "numeric", month: "long" }),
  short: new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short" }),
};

/**
 * @param {string} date
 * @param {keyof typeof dateFormats} width
 */
const dateText = (date, width) => dateFormats[width].format(new Date(`${date}T12:00`));

/** @param {number} metres */
const metresText = (metres) => (metres < 1000 ? `${Math.round(metres)}\u00a0m` : `${Math.round(metres / 100) / 10}\u00a0km`);

/** @param {string[]} names */
const listed = (names) => new Intl.ListFormat("en-GB").format(names);

/**
 * @param {number} value
 * @param {number} step
 */
const roundedUp = (value, step) => Math.ceil(value / step) * step;
