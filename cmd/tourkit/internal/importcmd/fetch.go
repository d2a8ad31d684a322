package importcmd

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/internal/credit"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
	"tourkit/store"
)

type fetchOptions struct {
	cmdflag.City
	baseURL string
	list    bool
}

// NewFetch makes "tourkit fetch".
func NewFetch(env *verb.Env) *cobra.Command {
	var options fetchOptions
	var completions []string
	for _, city := range ingest.PublishedCities() {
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
				return listPublished(env, options.JSON)
			}
			return runFetch(command.Context(), env, strings.Join(words, " "), options)
		},
	}
	flags := command.Flags()
	flags.StringVar(&options.DB, "db", "", "the city's SQLite `file`")
	flags.StringVar(&options.baseURL, "base-url", "", "the `address` of a mirror that holds a folder for each city")
	flags.BoolVar(&options.list, "list", false, "list the cities and download nothing")
	cmdflag.AddJSON(command, &options.JSON)
	return command
}

func listPublished(env *verb.Env, asJSON bool) error {
	if asJSON {
		return verb.PrintJSON(env.Stdout, map[string][]string{"cities": ingest.PublishedCities()})
	}
	fmt.Fprintln(env.Stdout, strings.Join(ingest.PublishedCities(), "\n"))
	return nil
}

func runFetch(ctx context.Context, env *verb.Env, typed string, options fetchOptions) error {
	if typed == "" {
		return exit.Usage(errors.New("name a city; --list shows them"))
	}
	city, err := ingest.FindPublishedCity(typed)
	if err != nil {
		return err
	}
	if options.DB == "" {
		return exit.Usage(fmt.Errorf("name the database to fill, such as --db %s.db", suggest.Key(city)))
	}
	return env.WithDatabase(ctx, options.DB, verb.Create, func(db *store.DB) error {
		fmt.Fprintf(env.Stderr, "Downloading %s…\n", city)
		observer, wipe := env.Observe()
		result, err := ingest.Fetch(ctx, db, city, ingest.FetchOptions{Observer: observer, BaseURL: options.baseURL})
		if wipe(); err != nil {
			return err
		}
		env.WarnOfRejects(result.Imports...)
		if options.JSON {
			return verb.PrintJSON(env.Stdout, result)
		}
		ingesttext.PrintImports(env.Stdout, db, result.Imports...)
		ingesttext.PrintBuild(env.Stdout, result.Build)
		fmt.Fprintln(env.Stdout, credit.For(sources.PlusTour)[0].Text)
		fmt.Fprintln(env.Stdout, "Next: tourkit solve --db", term.Clean(term.ShellWord(db.Path())))
		return nil
	})
}
