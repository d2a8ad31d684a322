-- A leg that rides keeps its walks and rides, as solve's JSON has them. They are NULL for any other leg.
ALTER TABLE run_stops ADD COLUMN leg_parts TEXT;
ALTER TABLE run_tourists ADD COLUMN final_leg_parts TEXT;
ALTER TABLE run_tourists ADD COLUMN fare REAL; -- one person's, where the feeds decide it
ALTER TABLE run_tourists ADD COLUMN fare_currency TEXT;

CREATE VIEW run_rides AS
SELECT run_id, tourist_id, position, -- of the stop that it leads to; NULL on the way to the destination
       json_extract(value, '$.mode') AS mode, json_extract(value, '$.feed') AS feed,
       json_extract(value, '$.route_id') AS route_id, json_extract(value, '$.route') AS route,
       json_extract(value, '$.trip_id') AS trip_id, json_extract(value, '$.headsign') AS headsign,
       json_extract(value, '$.from_stop_id') AS from_stop_id, json_extract(value, '$.to_stop_id') AS to_stop_id,
       json_extract(value, '$.depart_s') AS depart_s, json_extract(value, '$.arrive_s') AS arrive_s
FROM (SELECT run_id, tourist_id, position, leg_parts FROM run_stops WHERE leg_parts IS NOT NULL
      UNION ALL SELECT run_id, tourist_id, NULL, final_leg_parts FROM run_tourists WHERE final_leg_parts IS NOT NULL),
     json_each(leg_parts)
WHERE json_extract(value, '$.mode') <> 'walk';
