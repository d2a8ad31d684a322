const LABEL_HEIGHT = 15;
// Markers after these get no name, and names may cover them.
const MOST_LABELS = 150;
// The first few names are placed even where that is untidy.
const INSISTENT_LABELS = 6;
const MOST_CHARACTERS = 30;
// Distances from a marker's edge to try, in pixels. Past the first, a line leads to the label.
const LABEL_DISTANCES = [3, 14, 28, 46, 70];
const DIRECTIONS = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.7, -0.7], [0.7, 0.7], [-0.7, -0.7], [-0.7, 0.7]];

const textRuler = document.createElement("canvas").getContext("2d");
textRuler.font = `12px ${getComputedStyle(document.body).fontFamily}`;

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const square = ({ x, y }, half) => ({ left: x - half, right: x + half, top: y - half, bottom: y + half });

// dotsBetween stands for a line by small boxes along it, 5 pixels apart unless it is very long.
function dotsBetween(a, b) {
  const steps = Math.min(200, Math.ceil(distance(a, b) / 5));
  return Array.from({ length: steps - 1 }, (_, i) => square({ x: a.x + ((b.x - a.x) * (i + 1)) / steps, y: a.y + ((b.y - a.y) * (i + 1)) / steps }, 2));
}

function shortened(name) {
  const characters = [...name];
  return characters.length > MOST_CHARACTERS ? `${characters.slice(0, MOST_CHARACTERS - 1).join("").trimEnd()}…` : name;
}

// placeLabels names the markers, first come first served, wherever a name covers
// no marker, no other name and nothing in reserved. One with no room gets none.
// Where they can, names also keep off the route, and their lines off other markers.
function placeLabels(markers, width, height, reserved, route, insistent = INSISTENT_LABELS) {
  const named = markers.filter((m) => !m.faint).slice(0, MOST_LABELS);
  const line = route.slice(1).flatMap((to, i) => dotsBetween(route[i], to));
  const taken = [...reserved];
  const labels = [];
  const clearOf = (boxes) => (box) => !boxes.some((other) => overlap(box, other));
  const inside = (box) => box.left > 2 && box.right < width - 2 && box.top > 2 && box.bottom < height - 2;
  for (const [rank, marker] of named.entries()) {
    const text = shortened(marker.name);
    const circles = named.filter((m) => m !== marker && distance(m, marker) < 350).map((m) => square(m, m.r + 1.5));
    const open = spots(marker, textRuler.measureText(text).width)
      .filter((s) => inside(s) && clearOf(circles)(s) && [s, ...s.trail].every(clearOf(taken)));
    const tidy = open.filter((s) => clearOf(line)(s) && s.trail.every(clearOf(circles)));
    // A name that ends just short of another marker would read as that one's.
    const plain = tidy.find((s) => clearOf(circles)({ ...s, left: s.left - 7, right: s.right + 7 }));
    const spot = plain ?? tidy[0] ?? (rank < insistent && open[0]);
    if (spot) {
      taken.push(spot, ...spot.trail);
      labels.push({ ...spot, text });
    }
  }
  return labels;
}

// spots lists the boxes around a marker that could hold its name, nearest first.
// A spot's trail is the ground that its leader line would cover.
function spots(marker, textWidth) {
  return LABEL_DISTANCES.flatMap((gap, ring) => DIRECTIONS.map(([dx, dy]) => {
    const out = (length) => ({ x: marker.x + dx * (marker.r + length), y: marker.y + dy * (marker.r + length) });
    const end = out(gap);
    const left = end.x + ((Math.sign(dx) - 1) * textWidth) / 2;
    const top = end.y + ((Math.sign(dy) - 1) * LABEL_HEIGHT) / 2;
    const trail = dotsBetween(out(0), end);
    return { left: left - 2, right: left + textWidth + 2, top, bottom: top + LABEL_HEIGHT, trail, leader: ring > 0 && [out(0), end] };
  }));
}

function drawLabel({ left, top, text, leader }) {
  return [
    leader && svg("line", { class: "leader", x1: leader[0].x, y1: leader[0].y, x2: leader[1].x, y2: leader[1].y }),
    svg("text", { class: "label", x: left + 2, y: top + LABEL_HEIGHT / 2 }, text),
  ];
}
