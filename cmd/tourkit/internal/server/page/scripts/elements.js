/* exported control, button, linkTo, dotted, fillMenu, placeButton, removable */

/** @param {string} id of an input, a select or a button */
const control = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @param {Child} content
 * @param {() => void} onclick
 * @param {Record<string, string>} [attributes]
 */
const button = (content, onclick, attributes = {}) => Object.assign(html("button", { type: "button", ...attributes }, content), { onclick });

/** @param {Link} link */
const linkTo = ({ text, url }) => (
  url && /^https?:\/\//i.test(url) ? html("a", { href: url, target: "_blank", rel: "noopener noreferrer", dir: "auto" }, text) : html("bdi", {}, text));

/** @param {(string | false | undefined)[]} parts */
const dotted = (...parts) => parts.filter(Boolean).join(" · ");

/**
 * fillMenu offers some numbers, and the chosen one even if an address or an offer made it an odd one.
 * @param {string} id
 * @param {number[]} values
 * @param {number} chosen
 * @param {(value: number) => string} word
 */
function fillMenu(id, values, chosen, word) {
  byId(id).replaceChildren(...[...new Set([...values, chosen])].sort((a, b) => a - b).map((value) => new Option(word(value), String(value))));
  control(id).value = String(chosen);
}

/**
 * @param {string} name
 * @param {string} detail
 * @param {() => void} onclick
 */
const placeButton = (name, detail, onclick) => html("li", {}, button([html("bdi", {}, name), " ", html("small", {}, detail)], onclick));

/**
 * removable is a chip that takes back a choice.
 * @param {string} text
 * @param {() => void} remove
 */
const removable = (text, remove) => html("li", {}, button(html("span", {}, text), remove, { class: "chip removable", "aria-label": `Remove: ${text}` }));
