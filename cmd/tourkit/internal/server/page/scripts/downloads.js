/* exported wireDownloads, copyLink */

/** @param {Planner} planner */
function wireDownloads(planner) {
  const note = byId("download-note");
  for (const choice of byId("downloads").querySelectorAll("button")) {
    if (choice.value) choice.onclick = () => download(planner, choice.value, note);
  }
  byId("share").onclick = () => {
    const { settings } = planner;
    copyLink(addressOf({ ...settings, booking: "" }), note, settings.origin || settings.here ? "It shows where you start." : "");
  };
}

/**
 * @param {string} address
 * @param {HTMLElement} note
 * @param {string} warning
 */
async function copyLink(address, note, warning) {
  const link = new URL(`#${address}`, location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    note.textContent = `The link is copied. ${warning}`;
  } catch {
    note.replaceChildren("Copy this link: ", html("a", { href: link }, link), ` ${warning}`); // there is no clipboard without HTTPS
  }
}

/**
 * @param {Planner} planner
 * @param {string} format
 * @param {HTMLElement} note
 */
async function download(planner, format, note) {
  const { settings: { city, date, booking }, answers: { wanted: { signal } } } = planner;
  const name = `${city}-${date}.${format}`;
  note.textContent = `Preparing ${name}…`;
  note.scrollIntoView({ block: "nearest" });
  try {
    const href = URL.createObjectURL(await (booking
      ? request([city, "bookings", booking, "exports", format], { signal, headers: bearer(planner.kept.find(booking)) })
      : request([city, "exports", format], { ...planner.shownRequest(), signal })));
    html("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    note.textContent = `${name} is in your downloads.`;
  } catch (error) {
    note.textContent = signal.aborted ? "The plan changed, so that download was stopped." : failureText(error);
  }
}
