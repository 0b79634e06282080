package cassettes

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
)

// A Server serves each Player's cassette at /ID/, in the place of the provider's base URL. A route at the
// host's root is at /ID/~/, and with a single Player at the server's own root too.
type Server struct {
	Players []Player
	// Scenario, if set, is played by every provider, also one with no cassette.
	Scenario Scenario
	// Log, if set, gets a line about each request, with no key in it, and whether its answer was on record.
	Log func(line string, recorded bool)
	// Observe, if set, is told about each request too, as a value.
	Observe func(Played)
}

func (s Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	id, path, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	answer, played := unrecorded(Played{Request: core.Scrub(r.Method + " " + r.URL.Path)},
		"no provider is on record at this path; requests go to /ID/ and then the probe's path")
	if i := slices.IndexFunc(s.Players, func(p Player) bool { return p.Provider.ID == id }); i >= 0 {
		if !strings.HasPrefix(path, "~/") {
			path = "/" + path
		}
		answer, played = s.Players[i].play(r, s.Scenario, path)
	} else if len(s.Players) == 1 {
		answer, played = s.Players[0].play(r, s.Scenario, "~"+r.URL.Path)
	}
	if s.Log != nil {
		s.Log(played.line, played.Answered)
	}
	if s.Observe != nil {
		s.Observe(played)
	}
	if answer.Status == 0 {
		panic(http.ErrAbortHandler) // This drops the connection, as on record.
	}
	for name, values := range answer.Header {
		w.Header()[name] = slices.Clone(values)
	}
	w.WriteHeader(answer.Status)
	_, _ = w.Write(answer.Body) // A client that hung up needs no answer.
}

// Listen serves on a loopback address until stop is called, which lets the requests under way finish.
func (s Server) Listen(address string) (url string, stop func(), err error) {
	if !core.IsLoopback("http://" + address) {
		return "", nil, fmt.Errorf("%q is not a loopback address; use one such as 127.0.0.1:8741", address)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return "", nil, fmt.Errorf("%w; choose another --addr, such as 127.0.0.1:0", err)
	}
	server := &http.Server{Handler: s, ReadHeaderTimeout: core.DefaultTimeout}
	go func() { _ = server.Serve(listener) }() // It ends with an error when it is stopped.
	return "http://" + listener.Addr().String(), func() {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		if server.Shutdown(ctx) != nil {
			_ = server.Close() // A client that will not finish is cut off.
		}
	}, nil
}
