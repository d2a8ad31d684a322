package programtest

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/bookings"
)

// bookingRace is clients who book and cancel at two servers of one file, which are killed in turn.
type bookingRace struct {
	cityUnderTest
	date                       string
	urls                       [2]atomic.Value
	booked, cancelled, refused atomic.Int64
	// standing has the acknowledged bookings that nobody has asked to cancel, by id.
	standing sync.Map
}

type acknowledged struct {
	ID, Token string
	Plan      json.RawMessage
}

func (r *bookingRace) serve(which int) *exec.Cmd {
	server := r.process("serve", "--listen", "127.0.0.1:0", "--bookings")
	stdout, err := server.StdoutPipe()
	r.check(err)
	r.check(server.Start())
	line, err := bufio.NewReader(stdout).ReadString('\n')
	r.check(err)
	r.urls[which].Store(strings.TrimSpace(line[strings.LastIndex(line, " "):]) + "/v1/cities/city/bookings")
	return server
}

// insist repeats a request until a server answers it. The status is 0 if ctx ends first.
func (r *bookingRace) insist(ctx context.Context, method, below, body, header, value string) (status int, reply []byte) {
	for ; ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
		request, _ := http.NewRequestWithContext(ctx, method, r.urls[rand.IntN(2)].Load().(string)+below, strings.NewReader(body))
		request.Header.Set(header, value)
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			continue
		}
		reply, err = io.ReadAll(response.Body)
		if response.Body.Close(); err == nil && response.StatusCode != http.StatusServiceUnavailable {
			return response.StatusCode, reply
		}
	}
	return 0, nil
}

func (r *bookingRace) client(ctx context.Context, number int, done *atomic.Bool) {
	random := rand.New(rand.NewPCG(uint64(number), 26))
	for request := 0; !done.Load(); request++ {
		body := fmt.Sprintf(`{"date": %q, "start": "%d:%d0", "budget": "%dm", "party": %d, "apps": "MVS"}`, r.date, 10+random.IntN(4), random.IntN(6), 40+random.IntN(80), 1+random.IntN(3))
		status, reply := r.insist(ctx, http.MethodPost, "", body, "Idempotency-Key", fmt.Sprint(number, "-", request))
		var b acknowledged
		switch {
		case status == http.StatusConflict:
			r.refused.Add(1)
		case status != http.StatusCreated || json.Unmarshal(reply, &b) != nil:
			r.Errorf("booking gave %d: %s", status, reply)
			return
		case r.booked.Add(1)%2 == 0:
			r.standing.Store(b.ID, b)
		default:
			// A kill may fall between a cancellation and its reply.
			if status, reply := r.insist(ctx, http.MethodDelete, "/"+b.ID, "", "Authorization", "Bearer "+b.Token); status != http.StatusNoContent && status != http.StatusNotFound {
				r.Errorf("cancelling gave %d: %s", status, reply)
			}
			r.cancelled.Add(1)
		}
	}
}

func TestBookingsSurviveRacesAndKills(t *testing.T) {
	const clients, kills, answersBetween = 32, 10, 20
	r := &bookingRace{cityUnderTest: newCityUnderTest(t), date: time.Now().AddDate(0, 0, 7).Format(time.DateOnly)}
	pois, file := "id,name,lat,lon,popularity,visit_minutes,visitors\n", filepath.Join(t.TempDir(), "pois.csv")
	for i := range 5 {
		pois += fmt.Sprintf("%d,Sight %[1]d,50.00%[1]d,8,%d,30,4\n", i+1, 9-i)
	}
	r.check(os.WriteFile(file, []byte(pois), 0o666))
	r.run("import", "pois", file)
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	servers := [2]*exec.Cmd{r.serve(0), r.serve(1)}
	kill := func(which int) { _, _ = servers[which].Process.Kill(), servers[which].Wait() }
	defer func() { kill(0); kill(1) }()
	var racing sync.WaitGroup
	var done atomic.Bool
	for number := range clients {
		racing.Go(func() { r.client(ctx, number, &done) })
	}
	for round := range kills {
		for due := r.booked.Load() + r.refused.Load() + answersBetween; r.booked.Load()+r.refused.Load() < due && ctx.Err() == nil; {
			time.Sleep(time.Millisecond)
		}
		kill(round % 2)
		servers[round%2] = r.serve(round % 2)
	}
	done.Store(true)
	racing.Wait()

	r.standing.Range(func(_, value any) bool {
		b, shown := value.(acknowledged), acknowledged{}
		status, reply := r.insist(ctx, http.MethodGet, "/"+b.ID, "", "Authorization", "Bearer "+b.Token)
		if json.Unmarshal(reply, &shown) != nil || status != http.StatusOK || string(shown.Plan) != string(b.Plan) {
			t.Errorf("booking %s was acknowledged as %s, and gives %d: %s", b.ID, b.Plan, status, reply)
		}
		return true
	})
	// Every request was repeated until it was answered, so one more row would be a key that booked twice.
	r.want(fmt.Sprint(r.booked.Load(), " ", r.cancelled.Load()), `SELECT count(*) || ' ' || count(cancelled_at) FROM bookings`)
	if t.Logf("%d booked, %d cancelled, %d refused", r.booked.Load(), r.cancelled.Load(), r.refused.Load()); r.cancelled.Load() == 0 || r.refused.Load() == 0 {
		t.Error("the race never filled the town, or cancelled nothing")
	}
	r.checkTogether()
}

func (r *bookingRace) checkTogether() {
	db, err := store.Open(r.Context(), r.path, store.Options{ReadOnly: true})
	r.check(err)
	defer func() { r.check(db.Close()) }()
	city, err := db.City(r.Context())
	r.check(err)
	r.check(db.Read(r.Context(), func(snapshot *store.Snapshot) error {
		run, err := bookings.On(snapshot, r.date)
		if err != nil {
			return err
		}
		return solve.Check(solve.Problem{City: city.City, Tourists: run.Tourists, Scenario: run.Scenario, Around: &solve.Around{}}, run.Options, run.Result)
	}))
}
