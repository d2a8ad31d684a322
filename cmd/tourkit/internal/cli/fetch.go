package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/credit"
	"tourkit/internal/ingest/files"
	"tourkit/internal/ingest/published"
	"tourkit/internal/ingest/sequences"
	"tourkit/internal/ingest/web"
	"tourkit/internal/store"
	"tourkit/internal/suggest"
)

type fetchOptions struct {
	cityFlags
	baseURL string
	list    bool
}

type fetchResult struct {
	City    string            `json:"city"`
	Imports []files.Result    `json:"imports"`
	Build   *sequences.Result `json:"build"`
}

func newFetchCommand(env *Env) *cobra.Command {
	var options fetchOptions
	var completions []string
	for _, city := range published.Cities() {
		completions = append(completions, suggest.Key(city))
	}
	command := &cobra.Command{
		Use:   "fetch CITY",
		Short: "Download, import and build one of the 13 published cities",
		Long: `Download a city that was published with the +Tour paper, import it and build it
with the default settings. The database is then ready for solve and stats.

Nothing is stored unless all three of the city's files arrive and can be read.`,
		Example: `  tourkit fetch london --db london.db
  tourkit fetch new delhi --db delhi.db
  tourkit fetch --list`,
		ValidArgsFunction: cobra.FixedCompletions(completions, cobra.ShellCompDirectiveNoFileComp),
		RunE: func(command *cobra.Command, words []string) error {
			if options.list {
				return listPublished(env, options.json)
			}
			return runFetch(command.Context(), env, strings.Join(words, " "), options)
		},
	}
	flags := command.Flags()
	flags.StringVar(&options.db, "db", "", "the city's SQLite `file`")
	flags.StringVar(&options.baseURL, "base-url", "", "the `address` of a mirror that holds a folder for each city")
	flags.BoolVar(&options.list, "list", false, "list the cities and download nothing")
	addJSONFlag(command, &options.json)
	return command
}

func listPublished(env *Env, asJSON bool) error {
	if asJSON {
		return printJSON(env.Stdout, map[string][]string{"cities": published.Cities()})
	}
	fmt.Fprintln(env.Stdout, strings.Join(published.Cities(), "\n"))
	return nil
}

func runFetch(ctx context.Context, env *Env, typed string, options fetchOptions) error {
	city, base, err := options.resolve(typed)
	if err != nil {
		return usageError{err}
	}
	return env.withDatabase(ctx, options.db, store.Create, func(db *store.DB) error {
		fmt.Fprintf(env.Stderr, "Downloading %s…\n", city)
		dataset, err := published.Download(ctx, web.New(web.Options{Service: "the server", Notify: env.warn}), base, city)
		if err != nil {
			return err
		}
		result := fetchResult{City: city}
		if result.Imports, err = env.importDataset(ctx, db, dataset, files.Options{}); err != nil {
			return err
		}
		if result.Build, err = env.build(ctx, db, sequences.Defaults()); err != nil {
			return err
		}
		if options.json {
			return printJSON(env.Stdout, result)
		}
		printImports(env.Stdout, db, result.Imports...)
		printBuild(env.Stdout, result.Build)
		fmt.Fprintln(env.Stdout, credit.For(dataset.Provider)[0].Text)
		fmt.Fprintln(env.Stdout, "Next: tourkit solve --db", term.Clean(store.ShellWord(db.Path())))
		return nil
	})
}

func (o fetchOptions) resolve(typed string) (city, base string, err error) {
	if typed == "" {
		return "", "", errors.New("name a city; --list shows them")
	}
	if city, err = published.Find(typed); err != nil {
		return "", "", err
	}
	if o.db == "" {
		return "", "", fmt.Errorf("name the database to fill, such as --db %s.db", suggest.Key(city))
	}
	base, err = web.ParseBase(cmp.Or(o.baseURL, published.BaseURL))
	return city, base, err
}
