package api

import (
	"fmt"
	"maps"
	"math"
	"net/http"
	"net/netip"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"golang.org/x/time/rate"
)

// Rate is so many requests in some time, which may all come at once. The zero value is no limit.
type Rate struct {
	Count int
	Per   time.Duration
}

// ParseRate reads one like 10/h.
func ParseRate(text string) (Rate, error) {
	number, unit, _ := strings.Cut(text, "/")
	count, err := strconv.Atoi(number)
	per := map[string]time.Duration{"s": time.Second, "m": time.Minute, "min": time.Minute, "h": time.Hour, "d": 24 * time.Hour}[unit]
	if err != nil || count < 1 || per == 0 {
		return Rate{}, fmt.Errorf("%q is not a rate; write a count for each s, m, h or d, such as 10/h", text)
	}
	return Rate{count, per}, nil
}

// mostClients bounds the memory of a rateLimiter. Further clients share one allowance until some are forgotten.
const mostClients = 100_000

// rateLimiter keeps an allowance for each client's address.
type rateLimiter struct {
	Rate
	header  string
	mutex   sync.Mutex
	clients map[netip.Prefix]*rate.Limiter
	sweptAt time.Time
}

func newRateLimiter(r Rate, header string) *rateLimiter {
	return &rateLimiter{Rate: r, header: header, clients: map[netip.Prefix]*rate.Limiter{}}
}

func (l *rateLimiter) admit(ctx huma.Context, next func(huma.Context)) {
	r, w := humago.Unwrap(ctx)
	if wait := l.wait(l.clientOf(r), time.Now()); wait > 0 {
		seconds := strconv.Itoa(int(math.Ceil(wait.Seconds())))
		w.Header().Set("Retry-After", seconds)
		WriteProblem(w, http.StatusTooManyRequests, "", "too many requests to book have come from this address; try again in "+seconds+" s")
		return
	}
	next(ctx)
}

// clientOf takes the header's last address, which is the one that the proxy added. An IPv6 client has a whole /64.
func (l *rateLimiter) clientOf(r *http.Request) netip.Prefix {
	text := r.RemoteAddr
	if list := strings.Join(r.Header.Values(l.header), ","); list != "" {
		text = strings.TrimSpace(list[strings.LastIndex(list, ",")+1:])
	}
	address, _ := netip.ParseAddr(text)
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		address = withPort.Addr()
	}
	client, _ := address.Unmap().Prefix(min(64, address.Unmap().BitLen())) // those that cannot be read share one
	return client
}

// wait takes one from a client's allowance, or says how long until it could.
func (l *rateLimiter) wait(client netip.Prefix, now time.Time) time.Duration {
	if l.Count == 0 {
		return 0
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if now.Sub(l.sweptAt) > time.Minute {
		maps.DeleteFunc(l.clients, func(_ netip.Prefix, allowance *rate.Limiter) bool { return allowance.TokensAt(now) >= float64(l.Count) })
		l.sweptAt = now
	}
	if l.clients[client] == nil && len(l.clients) >= mostClients {
		client = netip.Prefix{}
	}
	if l.clients[client] == nil {
		l.clients[client] = rate.NewLimiter(rate.Limit(float64(l.Count)/l.Per.Seconds()), l.Count)
	}
	taken := l.clients[client].ReserveN(now, 1)
	wait := taken.DelayFrom(now)
	if wait > 0 {
		taken.CancelAt(now)
	}
	return wait
}
