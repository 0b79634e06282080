package cassettes

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/dnaeon/go-vcr/v2/cassette"

	"github.com/probeaudit/probeaudit/providers"
)

// TestKey is the one key that a Player takes for a good one, alone or after one of the provider's prefixes.
const TestKey = "probeaudit-good-test-key"

// A Player answers HTTP requests from a provider's cassette. No key gets the none answer, TestKey the good
// one, and any other key a bad key's.
type Player struct {
	Provider providers.Provider
	Cassette *Cassette
}

var errRecordedFailure = errors.New("the recorded connection failed")

// RoundTrip replays the answer to a request whose whole path is a probe's, and opens no socket.
// An unrecorded request gets 501.
func (p Player) RoundTrip(request *http.Request) (*http.Response, error) {
	answer, _ := p.play(request, request.URL.Path, "~"+request.URL.Path)
	if answer.Status == 0 {
		return nil, errRecordedFailure
	}
	return &http.Response{
		StatusCode: answer.Status,
		Header:     answer.Header,
		Body:       io.NopCloser(bytes.NewReader(answer.Body)),
		Request:    request,
	}, nil
}

// originHeader labels every replayed answer as live, imported or simulated.
const originHeader = "X-Probeaudit-Origin"

// play returns the answer to a request that may be for any of these probes' paths, and a line that tells it
// without the key.
// A connection that failed has status 0.
func (p Player) play(request *http.Request, paths ...string) (providers.Answer, string) {
	var body []byte
	if request.Body != nil {
		body, _ = io.ReadAll(io.LimitReader(request.Body, providers.MaxBodySize)) // A broken body matches no probe.
		_ = request.Body.Close()
	}
	query := request.URL.Query()
	key := cmp.Or(p.Provider.KeyPlace().KeyAt(request.Header, query),
		p.Provider.Type.Auth().KeyIn(request.Header, query))
	credentials := p.credentialsFor(key)
	asked := fmt.Sprintf("%q with %s", providers.Scrub(request.Method+" "+paths[0], key), credentials[0])
	for _, credential := range credentials {
		answer, err := p.Cassette.replayFirst(request.Method, paths, body, credential)
		if errors.Is(err, cassette.ErrInteractionNotFound) {
			continue
		} else if err != nil {
			return unrecorded(fmt.Sprintf("%s: %s: %v", p.Provider.ID, asked, err))
		}
		return answer, fmt.Sprintf("%s: %s: %d (%s)",
			p.Provider.ID, asked, answer.Status, answer.Header.Get(originHeader))
	}
	return unrecorded(fmt.Sprintf("%s: %s is not on record", p.Provider.ID, asked))
}

func unrecorded(line string) (providers.Answer, string) {
	header := http.Header{"Content-Type": {"text/plain; charset=utf-8"}, "X-Content-Type-Options": {"nosniff"}}
	return providers.Answer{Status: http.StatusNotImplemented, Header: header, Body: []byte(line + "\n")}, line
}

// credentialsFor returns the credentials whose answers a key may get, the best match first.
func (p Player) credentialsFor(key string) []providers.Credential {
	prefix, isTestKey := strings.CutSuffix(key, TestKey)
	switch {
	case key == "":
		return []providers.Credential{providers.None}
	case isTestKey && (prefix == "" || slices.Contains(p.Provider.Prefixes(), prefix)):
		return []providers.Credential{providers.Good}
	case key == providers.JunkKey:
		return []providers.Credential{providers.Junk, providers.Decoy}
	}
	return []providers.Credential{providers.Decoy, providers.Junk}
}

// route returns a probe's path without its query or a trailing slash.
func route(probe providers.Probe) string {
	path, _, _ := strings.Cut(probe.Path(), "?")
	return strings.TrimRight(path, "/")
}

// isProbe reports whether a request is the probe, whatever its query. A POST must have a malformed body:
// a JSON object with nothing in it but our own field, and the model if the probe has one.
func isProbe(probe providers.Probe, method, path string, body []byte) bool {
	if method != probe.Method() || strings.TrimRight(path, "/") != route(probe) {
		return false
	}
	if !probe.IsPost() {
		return true
	}
	var fields map[string]json.RawMessage
	if json.Unmarshal(body, &fields) != nil {
		return false
	}
	_, hasModel := fields["model"]
	delete(fields, "model")
	delete(fields, providers.ProbeField)
	return len(fields) == 0 && hasModel == probe.HasModel()
}
