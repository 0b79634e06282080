package cassettes

import (
	"net/http"
	"slices"
	"strings"
)

// A Server serves each Player's cassette at /ID/, in the place of the provider's base URL.
type Server struct {
	Players []Player
	// Log, if set, gets a line about each request, with no key in it, and whether its answer was on record.
	Log func(line string, recorded bool)
}

func (s Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	id, path, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	answer, line := unrecorded("no provider is on record at this path; requests go to /ID/ and then the probe's path")
	if i := slices.IndexFunc(s.Players, func(p Player) bool { return p.Provider.ID == id }); i >= 0 {
		answer, line = s.Players[i].play(r, "/"+path)
	}
	if s.Log != nil {
		s.Log(line, answer.Header.Get(originHeader) != "")
	}
	if answer.Failure != "" {
		panic(http.ErrAbortHandler) // This drops the connection, as on record.
	}
	for name, values := range answer.Header {
		w.Header()[name] = values
	}
	w.WriteHeader(answer.Status)
	_, _ = w.Write(answer.Body) // A client that hung up needs no answer.
}
