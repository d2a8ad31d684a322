// The page joins these files, in the order of their names, into one module.
// Users' text reaches the page only as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

function html(tag, attributes, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat(2)) if (child) element.append(child);
  return element;
}

// markCurrent highlights the button with this value in a list, and scrolls the list to it.
function markCurrent(list, value) {
  list.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const button = list.querySelector(`button[value="${value}"]`);
  if (!button) return;
  button.setAttribute("aria-current", "true");
  const lowest = button.offsetTop + button.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(button.offsetTop, Math.max(lowest, list.scrollTop));
}

// legend takes pairs of a swatch's class and its meaning.
function legend(entries) {
  return html("ul", { class: "legend" }, entries.map(([swatch, text]) => html("li", {}, html("i", { class: `swatch ${swatch}` }), text)));
}

// along gives a value's percentage of the way along an axis.
const along = (axis, value) => (100 * (value - axis.low)) / (axis.high - axis.low);
