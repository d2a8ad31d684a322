// This waits for the page, and so for the files that come after this one.
document.addEventListener("DOMContentLoaded", () => {
  const { places, moves, run, basemap: packed } = JSON.parse(byId("data").textContent);
  const basemap = readBasemap(packed);
  showCity(places, basemap, moves);
  if (run) showPicker({ ...run, tourists: unpackTourists(run) }, basemap);
  if (byId("switches")) showSwitches(byId("switches"));
});
