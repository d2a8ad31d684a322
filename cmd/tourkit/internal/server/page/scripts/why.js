/* exported explainAbsence */

/**
 * explainAbsence asks why the plan lacks a sight, and writes the answer in a visitor's words.
 * @param {Planner} planner
 * @param {string} id
 * @param {HTMLElement} box
 * @param {AbortSignal} signal
 */
async function explainAbsence(planner, id, box, signal) {
  box.replaceChildren(html("p", { class: "working" }, "Trying a plan with it…"));
  const { query, body } = planner.shownRequest();
  try {
    /** @type {Explanation} */
    const answer = await requestJSON([planner.settings.city, "explanations"], { signal, body, query: { ...query, poi: id } });
    box.replaceChildren(html("div", {}, reasonsOf(planner, id, answer)));
  } catch (error) {
    if (!signal.aborted) box.replaceChildren(html("p", {}, failureText(error), " ", button("Try again", () => explainAbsence(planner, id, box, signal))));
  }
}

/**
 * @param {Planner} planner
 * @param {string} id
 * @param {Explanation} answer
 * @returns {Child[]}
 */
function reasonsOf(planner, id, { proven, trade_offs, unproven }) {
  const findings = [...proven, ...trade_offs, ...unproven];
  const cost = findings.find((finding) => finding.kind === "inclusion_cost" && finding.itinerary);
  const least = findings.find((finding) => finding.least_budget_s)?.least_budget_s;
  const enough = least && roundedUp(least, LENGTH_STEP);
  const others = findings.filter(({ kind }) => ["excluded", "assumed_hours", "caution"].includes(kind) && !(kind === "excluded" && least));
  return [
    cost && html("p", {}, tradeText(planner, cost)),
    others.map(({ text }) => html("p", {}, text)),
    enough ? html("p", {}, `It does not fit in ${duration(planner.settings.length)}. `,
      planner.card.action(`Allow ${duration(enough)} and see it`, () => planner.change({ length: enough, must: [...planner.settings.must, id] }))) : "",
    !cost && !least && !others.length && html("p", {}, "The search found no plan that includes it."),
    unproven.length > 0 && html("p", { class: "note" }, "The search could not try every plan, so this is not certain."),
  ];
}

/**
 * @param {Planner} planner
 * @param {Finding} cost
 */
function tradeText(planner, { itinerary = [], profit_cost = 0 }) {
  const worth = profit_cost > 1e-9 ? "By popularity and your interests, the plan that you have scores higher." : "That plan would be as good as this one, or better.";
  // A trip's finding has only the day with the sight, so it does not tell what the others would lose.
  if (planner.isTrip) return `It fits if the trip is rearranged. ${worth}`;
  const lost = (planner.day?.plan.stops ?? []).filter((stop) => !itinerary.includes(stop.poi)).map((stop) => stop.name);
  const named = lost.length > 4 ? [...lost.slice(0, 3), plural(lost.length - 3, "other")] : lost;
  return `${lost.length ? `It fits, but you would lose ${listed(named)}.` : "It fits, with all that you have."} ${worth}`;
}
