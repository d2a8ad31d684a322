package server

import (
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"tourkit/cmd/tourkit/internal/server/api"
)

func isLoopback(address net.Addr) bool {
	tcp, ok := address.(*net.TCPAddr)
	return ok && tcp.IP.IsLoopback()
}

// guarded refuses the hosts and origins that the operator has not allowed. On loopback a foreign Host
// is a web page whose name was pointed at this machine, to read what only its user should.
func (s *Server) guarded(onLoopback bool, next http.Handler) http.Handler {
	checksHost := onLoopback || len(s.config.Hosts) > 0
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header, origin := w.Header(), r.Header.Get("Origin")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin") // the page's address holds where someone sets out from
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'") // the page sets its own
		header.Set("Cache-Control", "no-cache")
		header.Set("Vary", "Origin")
		switch {
		case checksHost && !s.allowsHost(r.Host):
			api.WriteProblem(w, http.StatusForbidden, "header.Host", fmt.Sprintf("this server does not answer to the name %q; its operator can add it with --allow-host", r.Host))
			return
		case origin == "" || isOwn(origin, r):
		case !slices.Contains(s.config.Origins, origin) && !slices.Contains(s.config.Origins, "*"):
			api.WriteProblem(w, http.StatusForbidden, "header.Origin", fmt.Sprintf("pages of %q may not call this server; its operator can add them with --allow-origin", origin))
			return
		default:
			header.Set("Access-Control-Allow-Origin", origin)
			header.Set("Access-Control-Expose-Headers", "Retry-After, Content-Disposition")
			if r.Method == http.MethodOptions {
				header.Set("Access-Control-Allow-Methods", "GET, POST, DELETE")
				header.Set("Access-Control-Allow-Headers", "Content-Type, Authorization, Idempotency-Key")
				header.Set("Access-Control-Max-Age", "3600")
				w.WriteHeader(http.StatusNoContent)
				return
			}
		}
		next.ServeHTTP(w, r)
	})
}

func (s *Server) allowsHost(host string) bool {
	name := strings.TrimSuffix(strings.ToLower((&url.URL{Host: host}).Hostname()), ".")
	address, err := netip.ParseAddr(name)
	return name == "localhost" || err == nil && address.IsLoopback() || slices.Contains(s.config.Hosts, name)
}

// isOwn takes the browser's word where it gives one, since a proxy may have changed the Host.
func isOwn(origin string, r *http.Request) bool {
	if site := r.Header.Get("Sec-Fetch-Site"); site != "" {
		return site == "same-origin"
	}
	address, err := url.Parse(origin)
	return err == nil && strings.EqualFold(address.Host, r.Host)
}

// ParseOrigin spells a site as browsers do in the header Origin.
func ParseOrigin(text string) (string, error) {
	if text == "*" {
		return text, nil
	}
	address, err := url.Parse(strings.ToLower(strings.TrimSuffix(text, "/")))
	if err == nil && address.Host != "" && !strings.Contains(address.Host, "*") && *address == (url.URL{Scheme: address.Scheme, Host: address.Host}) {
		if usual, known := map[string]string{"http": ":80", "https": ":443"}[address.Scheme]; known {
			return strings.TrimSuffix(address.String(), usual), nil
		}
	}
	return "", fmt.Errorf("%q is not an origin; write one like https://example.org, with no path", text)
}

// ParseHost gives a host's name without any port.
func ParseHost(text string) (string, error) {
	address, err := url.Parse("//" + strings.ToLower(text))
	if err != nil || address.Hostname() == "" || strings.ContainsAny(text, "/*@?#") {
		return "", fmt.Errorf("%q is not a host's name; write one like plan.example.org", text)
	}
	return strings.TrimSuffix(address.Hostname(), "."), nil
}
