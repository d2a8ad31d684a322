package shape

import "testing"

func TestOnlyDatumsNearWGS84AreDegrees(t *testing.T) {
	const grs80, bessel = `SPHEROID["GRS 1980",6378137,298.257222101]`, `SPHEROID["Bessel 1841",6377397.155,299.1528128]`
	for text, want := range map[string]bool{
		`GEOGCS["EST97",DATUM["d",` + grs80 + `,TOWGS84[0,0,0,0,0,0,0]],AUTHORITY["EPSG","4180"]]`:                   true,
		`GEOGCS["g",DATUM["d",` + grs80 + `],AUTHORITY["EPSG","4121"]]`:                                              false,
		`GEOGCS["GCS_GGRS_1987",DATUM["d",` + grs80 + `]]`:                                                           false,
		`GEOGCS["g",DATUM["d",` + grs80 + `,TOWGS84[-90, 0, 50]]]`:                                                   false,
		`GEOGCS["g",DATUM["d",` + bessel + `,TOWGS84[0,0,0]]]`:                                                       false,
		`BOUNDCRS["b",SOURCECRS[GEOGCRS["g",` + bessel + `]],TARGETCRS[GEOGCRS["WGS 84"]]]`:                          false,
		`{"name":"g","datum":{"ellipsoid":{"name":"WGS 84"}},"unit":"degree","id":{"authority":"EPSG","code":4326}}`: true,
		`{"name":"g","datum":{"ellipsoid":{"name":"WGS 84"}},"unit":"degree","id":{"authority":"EPSG","code":4756}}`: false,
		"EPSG:4258": true, "EPSG:4756": false,
	} {
		if ParseSystem(text).Degrees != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}
