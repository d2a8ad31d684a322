/* exported unpackTourists */

/**
 * @typedef {{low: number, high: number, ticks: {at: number, label: string}[]}} Axis
 *
 * @typedef {object} PackedTourist the lists' meanings are in tourists.go
 * @property {boolean} [elapsed]
 * @property {boolean} [unproven]
 * @property {number[]} times
 * @property {number[]} scores
 * @property {number[][]} stops
 * @property {number[]} front
 * @property {number[]} axes
 *
 * @typedef {{tourists: PackedTourist[], axes: Axis[], hosts: string[] | null, clockTitle: string, elapsedTitle: string}} PackedRun
 */

/**
 * Gives each tourist the fields of a plan in solve's JSON.
 * @param {PackedRun} run
 */
function unpackTourists(run) {
  return run.tourists.map((packed) => {
    const [budget_s, start_s, duration_s, final_leg_s] = packed.times;
    const [profit, best_profit, ae, ue] = packed.scores;
    const [timeAxis, durationAxis, profitAxis] = packed.axes.map((i) => run.axes[i]);
    return {
      ...packed, budget_s, start_s, duration_s, final_leg_s, profit, best_profit, ae, ue, timeAxis, durationAxis, profitAxis,
      front_complete: !packed.unproven,
      clockTitle: packed.elapsed ? run.elapsedTitle : run.clockTitle,
      places: packed.stops.map(([place]) => place),
      stops: packed.stops.map((stop) => unpackStop(stop, run.hosts ?? [], packed.elapsed ? elapsed : clock)),
      points: unpackFront(packed.front),
    };
  });
}

/** @param {number} seconds */
const elapsed = (seconds) => `+${clock(seconds).replace(/^0/, "")}`;

/**
 * @param {number[]} packed
 * @param {string[]} hosts
 * @param {(seconds: number) => string} time
 */
function unpackStop([, leg_s, wait_s, arrive_s, stay, mbps, cores, host, flags], hosts, time) {
  return {
    leg_s, wait_s, arrive_s, depart_s: arrive_s + stay, mbps, cores, host: hosts[host],
    leg_estimated: Boolean(flags & 1), degraded: Boolean(flags & 2), times: `${time(arrive_s)}–${time(arrive_s + stay)}`,
  };
}

/**
 * @param {number[]} packed
 * @returns {number[][]} each point's duration, profit and number of stops
 */
function unpackFront(packed) {
  const points = [];
  for (let i = 0, seconds = 0, hundredths = 0; i < packed.length; i += 3) {
    seconds += packed[i];
    hundredths += packed[i + 1];
    points.push([seconds, hundredths / 100, packed[i + 2]]);
  }
  return points;
}
