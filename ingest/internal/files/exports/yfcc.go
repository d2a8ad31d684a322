package exports

import (
	"strconv"

	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// YFCCVideo names the last column of YFCC100M, which is 1 for a video.
const YFCCVideo = "yfcc_video_marker"

// YFCC100M has no header. It comes with 25 columns, or with 23: without the line number and the hash.
func init() {
	const rest = "ann\tAnn\t2013-07-16 21:51:25.0\t1374025885\t\t\t\t\t\t-0.1\t51.5\t16\t\t\t\t\t\t\t\t\tjpg\t0\n"
	full := Layout{
		Name: "YFCC100M", Kind: tourkit.KindPhotos,
		FirstRow: func(cells []string) bool { return len(cells) == 25 && isYFCCRow(cells[1], cells[24]) },
		Columns:  []string{1: "id", 3: "user_id", 5: "taken_at", 12: "lon", 13: "lat", 14: "accuracy", 24: YFCCVideo},
		Header:   isYFCC,
		Quirks:   FixedColumns | FullRows | OftenUnlocated,
		Sample:   "0\t7\thash\t" + rest,
		Want:     "7 ann 2013-07-16 21:51:25 51.5,-0.1 accuracy=16 poi= sequence=",
	}
	register(full)

	short := full
	short.Name, short.Sample = "YFCC100M in 23 columns", "7\t"+rest
	short.FirstRow = func(cells []string) bool { return len(cells) == 23 && isYFCCRow(cells[0], cells[22]) }
	short.Columns = []string{0: "id", 1: "user_id", 3: "taken_at", 10: "lon", 11: "lat", 12: "accuracy", 22: YFCCVideo}
	register(short)
}

func isYFCCRow(id, video string) bool {
	_, err := strconv.ParseUint(id, 10, 64)
	return err == nil && (video == "0" || video == "1")
}

func isYFCC(h Header) bool { return h.Has(field.Media) && h.Holds(YFCCVideo) }
