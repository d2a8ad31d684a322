package crawlcmd

import (
	"context"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/ingest"
	"tourkit/store"
)

func dryRunCrawl(ctx context.Context, env *verb.Env, flags cmdflag.City, request ingest.Request, options ingest.CrawlOptions) error {
	estimates, err := forecast(ctx, env, flags.DB, []ingest.Request{request}, options)
	if err != nil {
		return err
	}
	if flags.JSON {
		return verb.PrintJSON(env.Stdout, estimates[0])
	}
	ingesttext.PrintEstimates(env.Stdout, estimates)
	return nil
}

// forecast reads the database at path, if there is one, and makes none.
func forecast(ctx context.Context, env *verb.Env, path string, requests []ingest.Request, options ingest.CrawlOptions) (estimates []ingest.Estimate, err error) {
	err = env.WithDatabase(ctx, path, verb.ReadOnly, func(db *store.DB) (err error) {
		estimates, err = ingest.Forecast(ctx, db, requests, options)
		return err
	})
	if exit.IsMissing(err, tourkit.MissingDatabase) {
		return ingest.Forecast(ctx, nil, requests, options)
	}
	return estimates, err
}
