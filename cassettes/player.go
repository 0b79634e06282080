package cassettes

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// TestKey is the one key that a Player takes for a good one, alone or after one of the provider's prefixes.
const TestKey = "probeaudit-good-test-key"

// A Player answers HTTP requests from a provider's cassette. No key gets the none answer, TestKey the good
// one, and any other key a bad key's. A request for a real completion gets the provider's rejection with a bad key,
// and a simulated completion with TestKey.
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
	method, query string
	body          []byte
	credential    values.Credential
}

// A Played says how a request was answered. It holds no key.
type Played struct {
	// Request is the method and the path below the base URL, such as "GET /usage".
	Request string
	// Answered is false if the request is not on record, and got 501.
	Answered bool
	// SpendsTokens is set if it asked for a real completion.
	SpendsTokens bool
	// line tells all that for a log.
	line string
}

// A recall returns the answer that a credential got to one request, if that is known.
type recall func(values.Credential) (answer core.Answer, found bool)

// play returns the answer to a request that may be for any of these probes' paths. A connection that failed has
// status 0.
func (p Player) play(request *http.Request, scenario Scenario, paths ...string) (core.Answer, Played) {
	r, key := p.read(request)
	played := Played{Request: core.Scrub(r.method+" "+paths[0], key)}
	asked := fmt.Sprintf("%s: %q with %s", p.Provider.ID, played.Request, r.credential)
	paths = append(paths, p.otherSpellings(paths[0])...)

	usual := p.onRecord(r, paths)
	if completion, isAsked := p.completionFor(r, paths); isAsked {
		played.SpendsTokens = true
		probe := playedRequest{method: r.method, body: []byte(p.Provider.Request("POST /", "").Body)}
		toProbe := p.onRecord(probe, paths)
		usual = func(credential values.Credential) (core.Answer, bool) {
			as := playedRequest{method: r.method, credential: credential}
			return p.answerToCompletion(as, completion, toProbe), true
		}
	}
	answer, found := usual(r.credential)
	if scenario != "" {
		answer, found = scenario.answer(r, usual), true
	}
	if !found {
		return unrecorded(played, asked+" is not on record")
	}
	played.Answered = true
	played.line = fmt.Sprintf("%s: %d (%s)", asked, answer.Status, answer.Header.Get(originHeader))
	return answer, played
}

func (p Player) read(request *http.Request) (r playedRequest, key string) {
	query := request.URL.Query()
	key = cmp.Or(p.Provider.KeyPlace().KeyAt(request.Header, query),
		p.Provider.Type.Auth().KeyIn(request.Header, query))
	r = playedRequest{
		method: request.Method, query: withoutKey(p.Provider, request.URL.RawQuery), credential: p.credentialOf(key),
	}
	if request.Body != nil {
		r.body, _ = io.ReadAll(io.LimitReader(request.Body, core.MaxBodySize)) // A broken body matches no probe.
		_ = request.Body.Close()
	}
	return r, key
}

// onRecord recalls a request's answers from the cassette.
func (p Player) onRecord(r playedRequest, paths []string) recall {
	return func(credential values.Credential) (core.Answer, bool) {
		questions := p.questions(r, paths, credential)
		if credential.IsBadKey() {
			questions = append(questions, p.questions(r, paths, otherBadKey[credential])...)
		}
		return p.Cassette.replay(questions)
	}
}

// questions returns what a request may be asking, the most exact first. Other programs add a page size or a slash,
// and name a model of their own, so those get the answer of the probe that has none, or that has the provider's model.
func (p Player) questions(r playedRequest, paths []string, credential values.Credential) (all []question) {
	body := formOf(r.method, string(r.body))
	if body.hasModel {
		body.model = p.Provider.Model
	}
	for _, query := range []string{r.query, ""} {
		for _, path := range paths {
			all = append(all, question{r.method, path, query, credential, body},
				question{r.method, strings.TrimRight(path, "/"), query, credential, body})
		}
	}
	return all
}

// otherSpellings returns a path with and without the type's root, and the same for /v1. Programs add those to their
// base URL, while a provider file's may end in one.
func (p Player) otherSpellings(path string) (spellings []string) {
	if !strings.HasPrefix(path, "/") {
		return nil
	}
	roots := []string{p.Provider.Type.Root(), "/v1", ""}
	bare := path
	for _, root := range roots {
		if below, hasRoot := strings.CutPrefix(path, root+"/"); hasRoot && root != "" {
			bare = "/" + below
			break
		}
	}
	for _, root := range roots {
		spellings = append(spellings, root+bare)
	}
	return spellings
}

func unrecorded(played Played, line string) (core.Answer, Played) {
	header := http.Header{"Content-Type": {"text/plain; charset=utf-8"}, "X-Content-Type-Options": {"nosniff"}}
	header.Set("Retry-After", "0") // A client that retries need not wait.
	played.line = line
	return core.Answer{Status: http.StatusNotImplemented, Header: header, Body: []byte(line + "\n")}, played
}

// otherBadKey gives the bad key whose answer stands in if a bad key's own is not on record.
var otherBadKey = map[values.Credential]values.Credential{
	values.Junk: values.Decoy, values.Decoy: values.Junk,
}

func (p Player) credentialOf(key string) values.Credential {
	prefix, isTestKey := strings.CutSuffix(key, TestKey)
	switch {
	case key == "":
		return values.None
	case isTestKey && (prefix == "" || slices.Contains(p.Provider.Prefixes(), prefix)):
		return values.Good
	case core.IsShapedLikeJunk(key):
		return values.Junk
	}
	return values.Decoy
}
