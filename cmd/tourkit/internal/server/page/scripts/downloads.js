/* exported wireDownloads */

/** @param {Planner} planner */
function wireDownloads(planner) {
  const note = byId("download-note");
  for (const choice of byId("downloads").querySelectorAll("button")) {
    if (choice.value) choice.onclick = () => download(planner, choice.value, note);
  }
  byId("share").onclick = async () => {
    const link = new URL(`#${addressOf(planner.settings)}`, location.href).href;
    try {
      await navigator.clipboard.writeText(link);
      note.textContent = `The link is copied.${planner.settings.origin || planner.settings.here ? " It shows where you start." : ""}`;
    } catch {
      note.replaceChildren("Copy this link: ", html("a", { href: link }, link)); // there is no clipboard without HTTPS
    }
  };
}

/**
 * @param {Planner} planner
 * @param {string} format
 * @param {HTMLElement} note
 */
async function download(planner, format, note) {
  const { settings: { city, date }, answers: { wanted: { signal } } } = planner;
  const name = `${city}-${date}.${format}`;
  note.textContent = `Preparing ${name}…`;
  try {
    const href = URL.createObjectURL(await request([city, "exports", format], { ...planner.shownRequest(), signal }));
    html("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    note.textContent = `${name} is in your downloads.`;
  } catch (error) {
    note.textContent = signal.aborted ? "The plan changed, so that download was stopped." : failureText(error);
  }
}
