/** @type {DayData} */
const dayData = JSON.parse(byId("data").textContent);
const dayBasemap = readBasemap(dayData.basemap);
document.querySelectorAll(".day").forEach((section, i) => showDay(section, dayData.days[i], dayBasemap));
