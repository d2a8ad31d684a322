-- Flows between POIs, over the valid sequences. As views, they need no build of their own.
-- CROSS JOIN fixes the order, so that every step is a search of a primary key.
-- IF NOT EXISTS lets a file open where an analyst has already taken the name.

CREATE VIEW IF NOT EXISTS flow_moves AS
SELECT a.poi_id AS from_poi, b.poi_id AS to_poi, count(*) AS trips,
       (SELECT visits FROM poi_stats WHERE poi_id = a.poi_id) AS from_trips,
       avg(max(0, b.arrived_at - a.departed_at)) AS mean_gap_s
FROM sequences s
CROSS JOIN visits a ON a.sequence_id = s.id
CROSS JOIN visits b ON b.sequence_id = s.id AND b.position = a.position + 1
WHERE s.dropped_reason IS NULL
GROUP BY a.poi_id, b.poi_id;

-- A valid sequence visits no POI twice, so each pair of visits is one trip.
CREATE VIEW IF NOT EXISTS flow_pairs AS
SELECT a.poi_id AS poi_id, b.poi_id AS other_poi, count(*) AS trips,
       (SELECT visits FROM poi_stats WHERE poi_id = a.poi_id) AS poi_trips
FROM sequences s
CROSS JOIN visits a ON a.sequence_id = s.id
CROSS JOIN visits b ON b.sequence_id = s.id AND b.position <> a.position
WHERE s.dropped_reason IS NULL
GROUP BY a.poi_id, b.poi_id;
