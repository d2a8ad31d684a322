// followGestures lets a map be dragged, pinched, double-clicked and tapped. The
// wheel zooms only with Ctrl, as a trackpad's pinch does, so the page still scrolls.
function followGestures(map) {
  const { canvas } = map;
  const pointers = new Map();
  let travelled = 0;

  const position = (event) => {
    const box = canvas.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  };
  const zoomAt = ({ x, y }, factor) => map.zoom(factor, x - map.width / 2, y - map.height / 2);

  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, position(event));
    travelled = 0;
  };
  canvas.onpointermove = (event) => {
    const from = pointers.get(event.pointerId);
    const to = position(event);
    if (!from) return map.describe(map.markerAt(to));
    pointers.set(event.pointerId, to);
    travelled += distance(from, to);
    const other = [...pointers.values()].find((p) => p !== to);
    if (other) zoomAt(other, (distance(to, other) + 1) / (distance(from, other) + 1));
    else if (event.pointerType === "mouse" || canvas.classList.contains("moved")) map.pan(to.x - from.x, to.y - from.y);
  };
  canvas.onpointerup = (event) => {
    if (travelled < 8 && map.view) map.pick(map.markerAt(position(event)));
    pointers.delete(event.pointerId);
  };
  canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onpointerleave = () => map.describe();
  canvas.ondblclick = (event) => zoomAt(position(event), 2);
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomAt(position(event), Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 100));
  }, { passive: false });
}
