// This waits for the page, and so for the files that come after this one.
document.addEventListener("DOMContentLoaded", () => {
  const { places, run } = JSON.parse(byId("data").textContent);
  showCity(places);
  if (run) showPicker(run);
  if (byId("switches")) showSwitches(byId("switches"));
});
