package extract

import (
	"slices"
	"strconv"
	"strings"

	"tourkit/geo/basemap"
	"tourkit/geo/streets"
	"tourkit/ingest/internal/osmfile"
)

// highways gives the kind of each value of the tag highway that is a street of today.
var highways = map[string]basemap.Kind{
	"motorway": basemap.MainRoad, "trunk": basemap.MainRoad, "primary": basemap.MainRoad,
	"secondary": basemap.Road, "tertiary": basemap.Road,
	"residential": basemap.Street, "unclassified": basemap.Street, "living_street": basemap.Street, "road": basemap.Street, "pedestrian": basemap.Street,
	"service": basemap.Path, "track": basemap.Path, "footway": basemap.Path, "path": basemap.Path, "steps": basemap.Path, "cycleway": basemap.Path,
	"bridleway": basemap.Path, "corridor": basemap.Path, "elevator": basemap.Path, "platform": basemap.Path, "crossing": basemap.Path,
}

func highway(tags osmfile.Tags) string { return strings.TrimSuffix(tags.Get("highway"), "_link") }

func oneOf(value string, values ...string) bool { return slices.Contains(values, value) }

func isSet(value string) bool { return value != "" && value != "no" }

// admits says what the tags of access say of people on foot, or else usually.
func admits(tags osmfile.Tags, usually bool) bool {
	switch foot := tags.Get("foot"); {
	case oneOf(foot, "no", "private"):
		return false
	case oneOf(foot, "yes", "designated", "permissive", "destination", "official"):
		return true
	default:
		return usually && !excludesPublic(tags.Get("access"))
	}
}

// excludesPublic reads a value of access, which may be a list.
func excludesPublic(access string) bool {
	for value := range strings.SplitSeq(access, ";") {
		if !oneOf(strings.TrimSpace(value), "no", "private", "military", "agricultural", "forestry") {
			return false
		}
	}
	return true
}

func isPlatform(tags osmfile.Tags) bool {
	return oneOf("platform", tags.Get("highway"), tags.Get("railway"), tags.Get("public_transport"))
}

// walkable leaves out ferries, which have timetables. A road whose pavements are mapped
// apart stays, since they are often not joined up.
func walkable(tags osmfile.Tags) bool {
	switch kind := highway(tags); kind {
	case "":
		return (isPlatform(tags) || tags.Get("man_made") == "pier") && admits(tags, true)
	case "motorway", "busway", "bus_guideway":
		return admits(tags, false)
	default:
		_, street := highways[kind]
		return street && admits(tags, tags.Get("motorroad") != "yes")
	}
}

// walkway describes a way, but for its nodes. Steps with a ramp for wheelchairs beside them need not be climbed.
func walkway(tags osmfile.Tags) streets.Way {
	way := streets.Way{Enclosed: enclosed(tags), Stairs: tags.Get("highway") == "steps" && tags.Get("ramp:wheelchair") != "yes"}
	if way.Stairs {
		way.Steps, _ = strconv.Atoi(tags.Get("step_count"))
	}
	return way
}

// enclosed reports whether a way lies below or behind what is nearest to it on the map.
func enclosed(tags osmfile.Tags) bool {
	return isSet(tags.Get("tunnel")) || isSet(tags.Get("indoor")) || isPlatform(tags) || oneOf(tags.Get("highway"), "corridor", "elevator") ||
		strings.HasPrefix(tags.Get("layer"), "-") || strings.HasPrefix(tags.Get("level"), "-")
}

// blocks reports whether a node is a gate or the like that is shut to the public.
func blocks(tags osmfile.Tags) bool {
	switch tags.Get("barrier") {
	case "", "no":
		return false
	case "fence", "wall":
		return !admits(tags, oneOf(tags.Get("access"), "yes", "permissive"))
	case "gate", "door", "sliding_gate", "wicket_gate", "kissing_gate", "swing_gate", "hampshire_gate", "stile", "turnstile", "full-height_turnstile":
		return !admits(tags, tags.Get("locked") != "yes")
	default:
		// On a bollard or a boom, access speaks of vehicles.
		return oneOf(tags.Get("foot"), "no", "private")
	}
}

// lineKind leaves out what would only crowd a map: pavements, crossings and all that is underground.
func lineKind(tags osmfile.Tags) (kind basemap.Kind, drawn bool) {
	if kind, drawn = highways[highway(tags)]; !drawn {
		kind, drawn = basemap.Waterway, oneOf(tags.Get("waterway"), "river", "canal", "stream")
	}
	return kind, drawn && !hidden(tags) && tags.Get("area") != "yes" && !oneOf(tags.Get("footway"), "sidewalk", "crossing")
}

func hidden(tags osmfile.Tags) bool {
	return !oneOf(tags.Get("tunnel"), "", "no", "building_passage") || isSet(tags.Get("indoor")) || isPlatform(tags) ||
		tags.Get("highway") == "corridor" || tags.Get("location") == "underground"
}

func areaKind(tags osmfile.Tags) (kind basemap.Kind, drawn bool) {
	switch natural, landuse := tags.Get("natural"), tags.Get("landuse"); {
	case natural == "water", oneOf(tags.Get("waterway"), "riverbank", "dock"), oneOf(landuse, "reservoir", "basin"):
		kind = basemap.Water
	case natural == "wood", oneOf(tags.Get("leisure"), "park", "garden"), oneOf(landuse, "forest", "cemetery", "recreation_ground", "village_green"):
		kind = basemap.Park
	case oneOf(tags.Get("highway"), "pedestrian", "footway") && (tags.Get("area") == "yes" || tags.Get("type") == "multipolygon"):
		kind = basemap.Square
	default:
		return 0, false
	}
	return kind, !hidden(tags)
}
