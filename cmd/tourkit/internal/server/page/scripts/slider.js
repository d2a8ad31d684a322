/* exported wireSlider, showLength, bestWithin */

// The address, and a trip's search, wait until the slider has been still for so long.
const SLIDER_REST = 300; // milliseconds

/** @param {Planner} planner */
function wireSlider(planner) {
  const slider = control("length");
  let timer = 0;
  const changeAtRest = () => {
    clearTimeout(timer);
    timer = setTimeout(() => planner.settings.booking || planner.change({}), SLIDER_REST);
  };
  slider.oninput = () => {
    clearTimeout(timer);
    planner.slide(Number(slider.value));
    if (planner.settings.days > 1) changeAtRest();
  };
  slider.onchange = changeAtRest;
}

/** @param {Settings} settings */
function showLength({ length, days, here, booking }) {
  const slider = control("length");
  const longest = Math.max(Number(slider.max), roundedUp(length, HOUR));
  Object.assign(slider, { max: longest, value: length, disabled: Boolean(booking), ariaValueText: duration(length) });
  slider.style.setProperty("--filled", `${(100 * (Number(slider.value) - Number(slider.min))) / (longest - Number(slider.min))}%`);
  byId("length-label").textContent = days > 1 ? "How long each day?" : here ? "How long is left?" : "How long do you have?";
  byId("length-text").textContent = duration(length);
}

/**
 * @param {PlannedDay[]} front by rising length and worth
 * @param {number} length
 */
const bestWithin = (front, length) => front.findLast((day) => day.plan.duration_s <= length);
