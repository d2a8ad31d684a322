/**
 * @typedef {{stop: string, arrivalTime: number, departureTime: number, pickUp: boolean, dropOff: boolean}} Call
 * @typedef {{stop: string, depart: number}} Query
 * @typedef {{date: number, runs: Call[][] | null, queries: Query[], passes: number}} Job
 * @typedef {{timetable: object, stopIds: string[], stopIndex: Map<string, number>, stations: Map<string, string>}} Network
 * @typedef {{scan(origins: Map<number, number>, date: number): [object, Int32Array]}} Algorithm
 * @typedef {{loadGTFS(source: object): Promise<object>, createNetwork(feed: object, date: Date): Network,
 *   RaptorAlgorithm: new (timetable: object) => Algorithm, NOT_REACHED: number}} Planner
 */

/**
 * Makes a feed of runs that all go on the one date, with no stations and no walks.
 * @param {Call[][]} runs
 */
function feedOf(runs) {
  const service = { runsOn: () => true };
  const trips = runs.map((stopTimes, i) => ({ tripId: String(i), serviceId: "all", service, stopTimes }));
  return { trips, stops: {}, transfers: {}, interchange: {}, links: [] };
}

/**
 * Times raptor-journey-planner's scans from one stop to all, on the job's runs or else on its own reading of a feed.
 * @param {Planner} planner
 * @param {Job} job
 * @param {object} zip the feed's bytes
 * @returns {Promise<{ms: number, arrivals: number, sum: number}>} the quickest pass's time for a query, and the number and sum of the arrivals at other stops
 */
export async function timeScans(planner, job, zip) {
  const feed = job.runs ? feedOf(job.runs) : await planner.loadGTFS(zip);
  const noon = new Date(Math.floor(job.date / 10000), (Math.floor(job.date / 100) % 100) - 1, job.date % 100, 12);
  const network = planner.createNetwork({ ...feed, feedInfo: { startDate: job.date, endDate: job.date } }, noon);
  const algorithm = new planner.RaptorAlgorithm(network.timetable);
  const origins = job.queries.map((query) => {
    const stop = network.stopIndex.get(network.stations.get(query.stop) ?? query.stop);
    if (stop === undefined) throw new Error(`there is no stop ${query.stop}`);
    return new Map([[stop, query.depart]]);
  });
  let ms = Infinity;
  for (let pass = 0; pass < job.passes; pass++) {
    const start = performance.now();
    for (const origin of origins) algorithm.scan(origin, job.date);
    ms = Math.min(ms, (performance.now() - start) / origins.length);
  }
  let arrivals = 0;
  let sum = 0;
  for (const origin of origins) {
    algorithm.scan(origin, job.date)[1].forEach((time, stop) => {
      if (time === planner.NOT_REACHED || origin.has(stop)) return;
      arrivals++;
      sum += time;
    });
  }
  return { ms, arrivals, sum };
}
