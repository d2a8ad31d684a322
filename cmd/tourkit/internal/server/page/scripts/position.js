/* exported devicePosition */

/**
 * devicePosition asks the browser where it is. Where that fails, it gives a sentence that says why.
 * @param {Town} town
 * @returns {Promise<LatLon | string>}
 */
function devicePosition(town) {
  return new Promise((resolve) => {
    navigator.geolocation.getCurrentPosition(({ coords }) => {
      const at = { lat: Number(coords.latitude.toFixed(5)), lon: Number(coords.longitude.toFixed(5)) };
      if (!town.reaches(at)) resolve(`You seem to be far from ${town.facts.name}.`);
      else resolve(coords.accuracy > 500 ? `Your device knows its position only to within ${metresText(coords.accuracy)}.` : at);
    }, (error) => {
      resolve(error.code === error.PERMISSION_DENIED ? "Your browser does not let this page see your position." : "Your position could not be found.");
    }, { enableHighAccuracy: true, timeout: 15_000 });
  });
}
