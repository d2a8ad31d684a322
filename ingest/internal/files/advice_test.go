package files_test

import (
	"strings"
	"testing"

	"tourkit"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
)

func TestAdviceNamesOnlySettingsThatExist(t *testing.T) {
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		filestest.Imported(t, tx, tourkit.KindPOIs, filestest.LondonCSV, reader.Options{})
		for content, kind := range map[string]tourkit.Kind{
			"id,who,date,poi\n1,a,1374011485,1": tourkit.KindPhotos, "1,2,3": tourkit.KindTravel, "user,date,poi\na,01/02/2024,1": tourkit.KindPhotos,
			"from;to;time\n1;2;1.736": tourkit.KindTravel, "from,to,time,mode\n1,2,900,ferry": tourkit.KindTravel, "from,to,time\n1,2,9": tourkit.KindTravel,
			"lat,lon,stay\n51.5,-0.1,5": tourkit.KindPOIs, "name,lat,lon\n\xc8\xe2\xe0\xed,51.5,-0.1": tourkit.KindPOIs,
		} {
			if got := filestest.Imported(t, tx, kind, content, reader.Options{Spell: advice.None}); !strings.HasPrefix(got, "refused") || strings.Contains(got, "setting") {
				t.Errorf("%q gave %s", content, got)
			}
		}
	})
}
