//go:build unix

package main

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"tourkit/geo"
	"tourkit/internal/measure"
)

const valhallaPackage, valhallaVersion = "@valhallajs/valhallajs", "3.9.2"

//go:embed matrix.mjs
var matrixScript []byte

// valhalla is an installed copy, with its settings for this run.
type valhalla struct{ home, programs, config, tiles, script string }

func (b *bench) findValhalla(ctx context.Context) (*valhalla, error) {
	if b.valhalla == "" {
		return nil, errors.New("no -valhalla was given")
	}
	home, err := filepath.Abs(filepath.Join(b.valhalla, "node_modules", valhallaPackage))
	var installed struct{ Version string }
	if manifest, _ := os.ReadFile(filepath.Join(home, "package.json")); err != nil || json.Unmarshal(manifest, &installed) != nil || installed.Version != valhallaVersion {
		return nil, fmt.Errorf("%s does not hold %s@%s", b.valhalla, valhallaPackage, valhallaVersion)
	}
	v := &valhalla{home: home, config: filepath.Join(b.dir, "valhalla.json"), tiles: filepath.Join(b.dir, "tiles"), script: filepath.Join(b.dir, "matrix.mjs")}
	cli := filepath.Join(home, "bin", "valhalla-cli.js")
	programs, programsErr := measure.Run(ctx, "node", cli, "print_bin_path")
	config, err := measure.Run(ctx, "node", cli, "build_config", "--mjolnir-tile-dir", v.tiles, "--mjolnir-tile-extract", "",
		"--logging-type", "", "--service-limits-pedestrian-max-matrix-location-pairs", "1000000")
	v.programs = programs.Output
	return v, cmp.Or(programsErr, err, os.WriteFile(v.config, []byte(config.Output), 0o600), os.WriteFile(v.script, matrixScript, 0o600))
}

func (v *valhalla) build(ctx context.Context, extract string) (measure.Cost, error) {
	if err := os.RemoveAll(v.tiles); err != nil {
		return measure.Cost{}, err
	}
	return measure.Run(ctx, filepath.Join(v.programs, "valhalla_build_tiles"), "-c", v.config, extract)
}

func (v *valhalla) matrix(ctx context.Context, places []geo.Point) (measure.Cost, error) {
	list, _ := json.Marshal(places)
	call := fmt.Sprintf(`import(%q).then(m => m.timeMatrix(require(%q), %q, %s)).then(ms => console.log(ms + "ms"))`, v.script, v.home, v.config, list)
	cost, err := measure.Run(ctx, "node", "-e", call)
	if err == nil {
		cost.Wall, err = time.ParseDuration(cost.Output)
	}
	return cost, err
}
