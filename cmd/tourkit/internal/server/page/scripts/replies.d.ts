// The parts of the API's replies that the page reads. /openapi.json has them all.

type LatLon = { lat: number; lon: number };
type Link = { text: string; url?: string };

type CityList = { cities: CityFacts[]; limits: { days: number }; bookings?: { max_party?: number } };
type CityFacts = {
  id: string; name: string; mode: string; transit?: { first: string; last: string };
  categories: string[]; languages: string[]; credit: string; credits: Link[];
};
type CityGround = { centre: LatLon; east_m: number; south_m: number; basemap?: BasemapData };
type Sight = LatLon & {
  id: string; name: string; local_name?: string; names?: { text: string }[]; category: string; plannable: boolean;
  popularity: number; visit_s: number; stay_assumed?: boolean; hours?: string; opening_hours?: string; facts?: string[]; links: Link[];
};

type Days = { days: PlannedDay[]; lines: DayLine[]; stopped: boolean; warnings?: string[]; credit?: string };
type PlannedDay = { plan: DayPlan; rows: DayRow[]; assumptions?: string };
type DayPlan = {
  day?: number; date: string; start_s: number; duration_s: number; unplanned: string | null; stops: DayStop[]; cautions?: string[];
  front_complete: boolean; trip_proven?: boolean; fare?: { amount: number; currency: string };
};
type DayStop = {
  poi: string; name: string; local_name?: string; arrive_s: number; depart_s: number; hours_assumed?: boolean; outside_assumed_hours?: boolean;
};
type DayRow = {
  kind: "leg" | "ride" | "wait" | "visit" | "break" | "end"; from_s: number; to_s: number; text: string; estimated?: boolean;
  distance_m?: number; lines?: number[]; part?: LegPart; poi?: string; hours?: string; eateries?: Eatery[];
};
type LegPart = {
  from_stop?: string; to_stop?: string; from_call?: number; to_call?: number; headway_s?: number; on_request?: boolean; access_unknown?: boolean;
};
type DayLine = { color?: string; straight?: boolean; coordinates: [number, number][] };
type Eatery = { name: string; description: string; distance_m: number; hours: string; url: string };
type BusySight = { id: string; limit?: number; periods: { from_s: number; to_s: number; people: number }[] };

type Finding = { kind: string; text: string; least_budget_s?: number; profit_cost?: number; itinerary?: string[] };
type Explanation = { proven: Finding[]; trade_offs: Finding[]; unproven: Finding[] };

type TouristBody = {
  budget_s?: number; date?: string; holidays?: string[] | null; start_s?: number; days?: number | null; origin?: LatLon | null; destination?: LatLon | null;
  interests?: Record<string, number> | null; break?: { length_s: number; from_s: number; to_s: number } | null;
  must_visit?: string[] | null; avoid?: string[] | null; transit?: boolean | null; max_walk_m?: number | null; step_free?: boolean | null;
  assume_hours?: boolean | null; lang?: string | null; party?: number;
};
type ProblemBody = { detail?: string; changes?: { text: string; set: TouristBody }[] };
