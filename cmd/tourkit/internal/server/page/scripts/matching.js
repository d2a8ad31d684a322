/* exported matching, namesOf */

/** @type {Record<string, string>} letters that Unicode does not split into a plain one and a mark */
const PLAIN_LETTERS = { ß: "ss", ø: "o", æ: "ae", œ: "oe", ł: "l", đ: "d", ı: "i" };

/** @param {string} text */
const folded = (text) => text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").replace(/[ßøæœłđı]/g, (letter) => PLAIN_LETTERS[letter]);

/** @param {Sight} sight */
const namesOf = (sight) => [sight.name, sight.local_name ?? "", ...(sight.names ?? []).map((name) => name.text)];

/**
 * matching keeps the items with a name that holds every word typed, whatever the case and accents.
 * Whole names come first, and then those that begin with what was typed.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => string[]} names
 * @param {string} typed
 */
function matching(items, names, typed) {
  const wanted = folded(typed).trim();
  if (!wanted) return items;
  const words = wanted.split(/\s+/);
  /** @param {string} name */
  const score = (name) => (name === wanted ? 3 : name.startsWith(wanted) ? 2 : Number(words.every((word) => name.includes(word))));
  return items.map((item) => ({ item, score: Math.max(...names(item).map(folded).map(score)) }))
    .filter(({ score }) => score).sort((a, b) => b.score - a.score).map(({ item }) => item);
}
