package servecmd_test

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/fixtures/london"
	"tourkit/ingest"
	"tourkit/store"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// londonFile is the synthetic London, with its streets and its timetable.
var londonFile = sync.OnceValue(func() []byte {
	ctx, dir := context.Background(), must(os.MkdirTemp("", "serve"))
	defer func() { _ = os.RemoveAll(dir) }()
	db := must(store.Create(ctx, filepath.Join(dir, "london.db"), store.Options{}))
	must(ingest.ImportDataset(ctx, db, london.Dataset(), ingest.ImportOptions{}))
	must(ingest.ImportOSM(ctx, db, london.Streets(), ingest.OSMOptions{StreetsOnly: true}))
	must(ingest.ImportGTFS(ctx, db, []ingest.File{london.Feed()}, ingest.GTFSOptions{}))
	must(0, db.Close())
	must(0, execute(ctx, io.Discard, "build", "--db", db.Path()))
	return must(os.ReadFile(db.Path()))
})

func write(t testing.TB, path, content string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func londonDB(t *testing.T) string {
	return write(t, filepath.Join(t.TempDir(), "london.db"), string(londonFile()))
}

// townDB is the city "town", from a file of POIs.
func townDB(t *testing.T, pois string) string {
	dir := t.TempDir()
	run(t, "import", "pois", write(t, filepath.Join(dir, "pois.csv"), pois), "--db", filepath.Join(dir, "town.db"))
	return filepath.Join(dir, "town.db")
}

// scatteredPOIs is so many synthetic ones, for which a long day cannot be proven best in any test's time.
func scatteredPOIs(count int) string {
	random, csv := rand.New(rand.NewPCG(1, 2)), "id,name,lat,lon,popularity,visit_minutes\n"
	for i := range count {
		csv += fmt.Sprintf("%d,Sight %d,%.5f,%.5f,%d,%d\n", i+1, i+1, 50+random.Float64()/50, 8+random.Float64()/30, 50+random.IntN(10), 5+random.IntN(5))
	}
	return csv
}

func execute(ctx context.Context, stdout io.Writer, args ...string) error {
	var stderr strings.Builder
	if code := cli.Run(ctx, &cli.Env{Stdout: stdout, Stderr: &stderr, Getenv: func(string) string { return "" }}, args); code != 0 {
		return fmt.Errorf("exit %d: %s", code, &stderr)
	}
	return nil
}

func run(t testing.TB, args ...string) []byte {
	t.Helper()
	var stdout bytes.Buffer
	if err := execute(t.Context(), &stdout, args...); err != nil {
		t.Fatalf("%s: %v", args, err)
	}
	return stdout.Bytes()
}

// rig is a running "tourkit serve", all of whose replies are held to its OpenAPI description.
type rig struct {
	t      testing.TB
	url    string
	client *http.Client
	routes routers.Router
	// signal is SIGTERM. wait gives the exit code, after which log may be read.
	signal func()
	wait   func() int
	log    bytes.Buffer
}

func serve(t *testing.T, args ...string) *rig {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	r, code := &rig{t: t, signal: cancel, client: &http.Client{Transport: &http.Transport{}}}, make(chan int, 1)
	r.wait = sync.OnceValue(func() int {
		r.client.CloseIdleConnections()
		return <-code
	})
	screen, stdout := io.Pipe()
	go func() {
		code <- cli.Run(ctx, &cli.Env{Stdout: stdout, Stderr: &r.log}, append([]string{"serve", "--listen", "127.0.0.1:0"}, args...))
		_ = stdout.Close()
	}()
	t.Cleanup(func() {
		if r.signal(); r.wait() != 0 || strings.Contains(r.log.String(), "request failed") {
			t.Errorf("exit %d:\n%s", r.wait(), &r.log)
		}
	})
	r.connect(screen)
	return r
}

// connect reads the server's first line, and its description.
func (r *rig) connect(stdout io.Reader) {
	r.t.Helper()
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		r.t.Fatal("the server did not start")
	}
	r.url = strings.TrimSpace(line[strings.LastIndex(line, " "):])
	description, err := openapi3.NewLoader().LoadFromData(r.get("/openapi.json").body)
	if err == nil {
		r.routes, err = legacy.NewRouter(description) // which validates it
	}
	if err != nil {
		r.t.Fatal(err)
	}
}

type reply struct {
	status int
	header http.Header
	body   []byte
}

func (r *rig) request(ctx context.Context, method, path, body string) *http.Request {
	return must(http.NewRequestWithContext(ctx, method, r.url+path, strings.NewReader(body)))
}

func (r *rig) try(request *http.Request) (reply, error) {
	response, err := r.client.Do(request)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	return reply{response.StatusCode, response.Header, body}, err
}

func (r *rig) send(request *http.Request) reply {
	r.t.Helper()
	got, err := r.try(request)
	if err == nil && r.routes != nil {
		err = r.validate(request, got)
	}
	if err != nil {
		r.t.Errorf("%s %s: %.2000v", request.Method, request.URL.Path, err)
	}
	return got
}

func (r *rig) validate(request *http.Request, got reply) error {
	mediaType := got.header.Get("Content-Type")
	if got.status >= http.StatusBadRequest && mediaType != "application/problem+json" {
		return fmt.Errorf("a %d is of type %q", got.status, mediaType)
	}
	route, _, err := r.routes.FindRoute(request)
	if errors.As(err, new(*routers.RouteError)) && got.status != http.StatusOK {
		return nil
	} else if err != nil {
		return err
	}
	input := &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{Request: request, Route: route},
		Status:                 got.status, Header: got.header, Options: &openapi3filter.Options{IncludeResponseStatus: true},
	}
	return openapi3filter.ValidateResponse(request.Context(), input.SetBodyBytes(got.body))
}

func (r *rig) get(path string) reply {
	r.t.Helper()
	return r.send(r.request(r.t.Context(), http.MethodGet, path, ""))
}

// post takes a path below /v1/cities/.
func (r *rig) post(path, body string) reply {
	r.t.Helper()
	return r.send(r.request(r.t.Context(), http.MethodPost, "/v1/cities/"+path, body))
}

func decode[Body any](t testing.TB, got reply, status int) (body Body) {
	t.Helper()
	if err := json.Unmarshal(got.body, &body); err != nil || got.status != status {
		t.Fatalf("got %d, want %d: %.1000s (%v)", got.status, status, got.body, err)
	}
	return body
}

// metric is 0 for a series that is absent.
func (r *rig) metric(series string) float64 {
	r.t.Helper()
	match := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(series) + ` (\S+)$`).FindSubmatch(r.get("/metrics").body)
	if match == nil {
		return 0
	}
	return must(strconv.ParseFloat(string(match[1]), 64))
}

// await gives a loaded machine a minute.
func await(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for", what)
		}
	}
}

type problem struct {
	Detail  string
	Errors  []struct{ Location string }
	Changes []struct {
		Text    string
		Set     map[string]json.RawMessage
		Tourist json.RawMessage
	}
}

func (p problem) locations() string {
	var locations []string
	for _, e := range p.Errors {
		locations = append(locations, e.Location)
	}
	return strings.Join(locations, " ")
}

// aUser is a photographer who has a history in a city.
func aUser(t *testing.T, path string) string {
	db := must(store.Open(t.Context(), path, store.Options{ReadOnly: true}))
	defer func() { _ = db.Close() }()
	return must(db.City(t.Context())).Sequences[0].UserID
}
