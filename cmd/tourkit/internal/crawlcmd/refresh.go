package crawlcmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/fileguard"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/store"
	"tourkit/store/bookings"
)

// NewRefresh makes "tourkit refresh".
func NewRefresh(env *verb.Env) *cobra.Command {
	var options crawlFlags
	var accept bool
	command := &cobra.Command{
		Use:   "refresh CITY.toml",
		Short: "Bring a city up to date from every source that its file names, and build it",
		Long: `Import and crawl every source that a city file names, and then build. Paths in the
file are relative to it. The whole file, and the API keys that it needs, are
checked before anything is sent. See docs/crawling.md, and the folder examples.

Running it again asks only for new photos and missing travel times, so it suits
cron. If a source fails, the others and the build still run, and the exit code
says so. The flags that reach a service replace the file's settings for every
crawl.

With a [checks] section, the city changes at one moment or not at all. A refresh
that fails a check, or passes max_loss, is refused with exit code 3, and what it
crawled is kept for the next. See docs/checking.md.`,
		Example: `  tourkit refresh examples/london-keyless.toml --db london.db
  tourkit refresh examples/london-google-flickr.toml --dry-run`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.FixedCompletions([]string{"toml"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE: func(command *cobra.Command, args []string) error {
			return runRefresh(command.Context(), env, args[0], options, accept)
		},
	}
	command.Flags().StringVar(&options.DB, "db", "", "the city's SQLite `file` (default: the city file's db, or else CITY.db beside it)")
	cmdflag.AddJSON(command, &options.JSON)
	command.Flags().BoolVar(&accept, "accept", false, "apply the refresh even if [checks] would refuse it")
	options.addServiceFlags(command)
	return command
}

func runRefresh(ctx context.Context, env *verb.Env, path string, flags crawlFlags, accept bool) error {
	observer, wipe := env.Observe()
	observer.Spell = verb.SpellAsCityFile
	options, err := crawlOptions(env, flags, observer)
	if err != nil {
		return err
	}
	city, err := ingest.ReadCityFile(path)
	if err != nil {
		return err
	}
	city.DB = cmp.Or(flags.DB, city.DB)
	if err := declareCityFile(env, city); err != nil {
		return err
	}
	if flags.dryRun {
		return dryRunRefresh(ctx, env, city, options, flags.JSON)
	}
	screen := env.Stdout
	if flags.JSON {
		screen = io.Discard
	}
	_, absent := os.Stat(city.DB)
	return env.WithDatabase(ctx, city.DB, verb.Create, func(db *store.DB) error {
		// Where a guarded refresh keeps its rejects is known only at its end.
		stored, storedPath := db, db.Path()
		if city.Guard != nil {
			stored, storedPath = nil, ""
			city.Guard.Checks.Bookings = bookings.Impossible
		}
		result, err := ingest.Refresh(ctx, db, city, ingest.RefreshOptions{
			CrawlOptions: options, Accept: accept,
			Imported: func(result ingest.ImportResult) {
				env.WarnOfRejects(result)
				ingesttext.PrintImports(screen, stored, result)
			},
			Extracted: func(result *ingest.OSMResult) {
				wipe()
				ingesttext.PrintOSM(screen, result)
			},
			FeedImported: func(result ingest.FeedResult) {
				wipe()
				env.WarnOfRejects(ingest.ImportResult{Rejects: result.Rejects})
				ingesttext.PrintFeeds(screen, storedPath, result)
			},
			Crawled: func(result ingest.CrawlResult) {
				wipe()
				ingesttext.PrintCrawl(screen, result)
			},
		})
		if wipe(); result != nil && city.Guard != nil && (result.Applied || result.Refused) {
			printRejects(screen, cmp.Or(result.Draft, db.Path()), result)
		}
		if result != nil && result.Refused {
			look := fmt.Sprintf("To see what differs, run 'tourkit diff %s %s'", term.ShellWord(db.Path()), term.ShellWord(result.Draft))
			if absent != nil {
				look = "The refused city is " + result.Draft
			}
			err = fmt.Errorf("%w\n%s.\nTo apply it all the same, refresh with --accept", err, look)
		}
		switch {
		case result == nil || ctx.Err() != nil:
		case flags.JSON:
			return errors.Join(err, verb.PrintJSON(env.Stdout, result))
		case result.Build != nil:
			if ingesttext.PrintBuild(screen, result.Build); result.Checks != nil {
				fmt.Fprintln(screen)
				ingesttext.PrintFindings(screen, *result.Checks)
			}
		}
		return err
	})
}

func printRejects(w io.Writer, path string, result *ingest.RefreshResult) {
	say := func(rejected int, load int64, file string) {
		if rejected > 0 {
			fmt.Fprintf(w, "For the rejects of %s, run: %s\n", term.Clean(file), ingesttext.RejectsQuery(path, load))
		}
	}
	for _, r := range result.Imports {
		say(r.Rejected, r.LoadID, strings.Join(r.Files, ", "))
	}
	for _, r := range result.Feeds {
		say(r.Rejected, r.LoadID, r.File)
	}
}

func declareCityFile(env *verb.Env, city *ingest.CityFile) error {
	files := []fileguard.File{{Role: fileguard.Database, Label: "the database " + city.DB, Path: city.DB}}
	for _, set := range city.Imports {
		for _, path := range set.Paths {
			files = append(files, fileguard.File{Role: fileguard.Input, Label: "the input " + path, Path: path})
		}
	}
	return env.Declare(files...)
}

// refreshForecast is what refresh --dry-run prints.
type refreshForecast struct {
	DB      string            `json:"db"`
	Imports []ingest.FileSet  `json:"imports"`
	Crawls  []ingest.Estimate `json:"crawls"`
}

func dryRunRefresh(ctx context.Context, env *verb.Env, city *ingest.CityFile, options ingest.CrawlOptions, asJSON bool) (err error) {
	expected := refreshForecast{DB: city.DB, Imports: append([]ingest.FileSet{}, city.Imports...)}
	if expected.Crawls, err = forecast(ctx, env, city.DB, city.Crawls, options); err != nil {
		return err
	}
	if missing := city.MissingExtract(); missing != nil {
		env.Warn(missing.Error())
	}
	if asJSON {
		return verb.PrintJSON(env.Stdout, expected)
	}
	fmt.Fprintln(env.Stdout, "Database:", term.Clean(city.DB))
	for _, set := range city.Imports {
		fmt.Fprintf(env.Stdout, "Files (%s): %s\n", set.Kind, term.Shorten(term.Clean(strings.Join(set.Paths, ", ")), 200))
	}
	ingesttext.PrintEstimates(env.Stdout, expected.Crawls)
	return nil
}
