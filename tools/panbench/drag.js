/* exported timeDrag */

/**
 * timeDrag zooms in, and drags the city's map round a circle, one step a frame.
 * @param {number} zooms
 * @returns {Promise<number[]>} the milliseconds of each frame
 */
async function timeDrag(zooms) {
  const [steps, radius] = [180, 300];
  const picture = /** @type {SVGElement} */ (document.querySelector("#city-map > svg"));
  const zoomIn = /** @type {HTMLElement} */ (document.querySelector('#city-map [title="Zoom in"]'));
  picture.scrollIntoView({ block: "center" });
  for (let i = 0; i < zooms; i++) zoomIn.click();
  await new Promise((rested) => setTimeout(rested, 1000));

  // Only a real pointer can be captured.
  picture.setPointerCapture = () => {};
  picture.dispatchEvent(new PointerEvent("pointerdown", { pointerType: "mouse" }));
  const frames = [];
  let last = await new Promise(requestAnimationFrame);
  for (let step = 1; step <= steps; step++) {
    const angle = (2 * Math.PI * step) / steps;
    picture.dispatchEvent(new PointerEvent("pointermove", { pointerType: "mouse", clientX: radius * Math.sin(angle), clientY: radius * (1 - Math.cos(angle)) }));
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  return frames;
}
