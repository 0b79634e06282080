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
	answer, _ := p.play(request, "", request.URL.Path, "~"+request.URL.Path)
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

// A playedRequest is what decides a request's answer.
type playedRequest struct {
	method     string
	body       []byte
	credential providers.Credential
}

// play returns the answer to a request that may be for any of these probes' paths, and a line that tells it without
// the key. A connection that failed has status 0.
func (p Player) play(request *http.Request, scenario Scenario, paths ...string) (providers.Answer, string) {
	query := request.URL.Query()
	key := cmp.Or(p.Provider.KeyPlace().KeyAt(request.Header, query),
		p.Provider.Type.Auth().KeyIn(request.Header, query))
	r := playedRequest{method: request.Method, credential: p.credentialOf(key)}
	if request.Body != nil {
		r.body, _ = io.ReadAll(io.LimitReader(request.Body, providers.MaxBodySize)) // A broken body matches no probe.
		_ = request.Body.Close()
	}
	paths = append(paths, p.otherSpellings(paths[0])...)
	var failure error
	onRecord := func(credential providers.Credential) (providers.Answer, bool) {
		answer, err := p.Cassette.replayFirst(r.method, paths, r.body, credential)
		if errors.Is(err, cassette.ErrInteractionNotFound) && credential.IsBadKey() {
			answer, err = p.Cassette.replayFirst(r.method, paths, r.body, otherBadKey[credential])
		}
		if !errors.Is(err, cassette.ErrInteractionNotFound) {
			failure = errors.Join(failure, err)
		}
		return answer, err == nil
	}
	answer, found := onRecord(r.credential)
	if scenario != "" {
		answer, found = scenario.answer(r, onRecord), true
	}
	asked := fmt.Sprintf("%s: %q with %s", p.Provider.ID, providers.Scrub(r.method+" "+paths[0], key), r.credential)
	switch {
	case failure != nil:
		return unrecorded(fmt.Sprintf("%s: %v", asked, failure))
	case !found:
		return unrecorded(asked + " is not on record")
	}
	return answer, fmt.Sprintf("%s: %d (%s)", asked, answer.Status, answer.Header.Get(originHeader))
}

// otherSpellings returns a path with and without the type's root. The makers' SDKs add that to their base URL,
// while a provider file's may end in it.
func (p Player) otherSpellings(path string) []string {
	root := p.Provider.Type.Root()
	if root == "" || !strings.HasPrefix(path, "/") {
		return nil
	}
	if below, hasRoot := strings.CutPrefix(path, root+"/"); hasRoot {
		return []string{"/" + below}
	}
	return []string{root + path}
}

func unrecorded(line string) (providers.Answer, string) {
	header := http.Header{"Content-Type": {"text/plain; charset=utf-8"}, "X-Content-Type-Options": {"nosniff"}}
	return providers.Answer{Status: http.StatusNotImplemented, Header: header, Body: []byte(line + "\n")}, line
}

// otherBadKey gives the bad key whose answer stands in if a bad key's own is not on record.
var otherBadKey = map[providers.Credential]providers.Credential{
	providers.Junk: providers.Decoy, providers.Decoy: providers.Junk,
}

func (p Player) credentialOf(key string) providers.Credential {
	prefix, isTestKey := strings.CutSuffix(key, TestKey)
	switch {
	case key == "":
		return providers.None
	case isTestKey && (prefix == "" || slices.Contains(p.Provider.Prefixes(), prefix)):
		return providers.Good
	case key == providers.JunkKey:
		return providers.Junk
	}
	return providers.Decoy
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
