/**
 * @typedef {{lat: number, lon: number}} Place
 * @typedef {{sources_to_targets: {distance: number | null}[][]}} Matrix
 * @typedef {{matrix(query: object): Promise<Matrix>}} Actor
 * @typedef {{Actor: {fromConfigFile(path: string): Promise<Actor>}}} Valhalla
 */

/**
 * Times Valhalla's shortest walks between all the places, once it has started.
 * @param {Valhalla} valhalla
 * @param {string} config the path of its settings
 * @param {Place[]} places
 * @returns {Promise<number>} milliseconds
 */
export async function timeMatrix(valhalla, config, places) {
  const actor = await valhalla.Actor.fromConfigFile(config);
  const start = Date.now();
  const matrix = await actor.matrix({
    sources: places,
    targets: places,
    costing: "pedestrian",
    costing_options: { pedestrian: { shortest: true, use_ferry: 0 } },
  });
  const took = Date.now() - start;
  const routed = matrix.sources_to_targets.flat().filter((walk) => walk.distance !== null).length;
  if (routed < places.length ** 2 / 2) throw new Error(`Valhalla routed only ${routed} walks`);
  return took;
}
