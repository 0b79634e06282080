package cassettes

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"strings"

	"github.com/dnaeon/go-vcr/v2/cassette"
	"github.com/dnaeon/go-vcr/v2/recorder"

	"github.com/probeaudit/probeaudit/providers"
)

// replayBase takes the place of the provider's base URL on a tape, since that may hold variables.
// It has a path, so that a route at the host's root differs from one below the base.
const (
	replayPath = "/~base"
	replayBase = "http://replay.invalid" + replayPath
)

// openTape returns a go-vcr recorder that replays a cassette, and can reach no network.
func openTape(c *Cassette) (*recorder.Recorder, error) {
	p := providers.Provider{Type: c.kind, BaseURL: replayBase}
	exchanges := c.Exchanges()
	for i, e := range exchanges {
		exchanges[i].Request = p.Request(e.Probe, placeholder(e.Credential))
		exchanges[i].Answer = e.playable()
		exchanges[i].Answer.Header.Set(originHeader, string(e.Origin))
	}
	// go-vcr replays only from a file, which it reads at once.
	file, err := os.CreateTemp("", "probeaudit-*.yaml")
	if err != nil {
		return nil, fmt.Errorf("replaying needs a temporary file: %w; name a writable folder in TMPDIR", err)
	}
	defer func() { _ = os.Remove(file.Name()) }() // It holds no secret.
	_, err = file.Write(load(c.kind, replayBase, exchanges).Marshal())
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	tape, err := recorder.NewAsMode(strings.TrimSuffix(file.Name(), ".yaml"), recorder.ModeReplaying, nil)
	if err != nil {
		return nil, err
	}
	tape.SetReplayableInteractions(true)
	tape.SetMatcher(matcher(c.kind.Auth()))
	return tape, nil
}

// matcher compares a request's route, the form of its body, and the placeholder in its key's place. go-vcr's own sees
// only the method and the URL, and so would replay a good key's answer to a bad key.
func matcher(auth providers.Auth) cassette.Matcher {
	return func(r *http.Request, stored cassette.Request) bool {
		address, err := url.Parse(stored.URL)
		if err != nil || auth.KeyIn(r.Header, r.URL.Query()) != auth.KeyIn(stored.Headers, address.Query()) {
			return false
		}
		probe := providers.Probe(stored.Method + " " + address.EscapedPath())
		if strings.Contains(stored.Body, `"model"`) {
			probe = probe.WithModel()
		}
		body, _ := r.GetBody() // It is in memory.
		sent, _ := io.ReadAll(body)
		return isProbe(probe, r.Method, r.URL.EscapedPath(), sent)
	}
}

// replay returns the stored answer to a request with one credential. The error for none is go-vcr's.
func (c *Cassette) replay(method, path string, body []byte, credential providers.Credential) (providers.Answer, error) {
	if c == nil {
		return providers.Answer{}, cassette.ErrInteractionNotFound
	}
	tape, err := c.tape()
	if err != nil {
		return providers.Answer{}, err
	}
	withPlaceholder := providers.Provider{Type: c.kind, BaseURL: replayBase}.Request("GET /", placeholder(credential))
	request, err := http.NewRequest(method, withPlaceholder.URL, bytes.NewReader(body))
	if err != nil {
		return providers.Answer{}, cassette.ErrInteractionNotFound // No probe has such a method.
	}
	request.URL.Path, request.Header = replayPath+path, withPlaceholder.Header
	if belowRoot, isAtRoot := strings.CutPrefix(path, "~"); isAtRoot {
		request.URL.Path = belowRoot
	}
	response, err := tape.RoundTrip(request)
	if err != nil {
		return providers.Answer{}, err
	}
	defer response.Body.Close()
	stored, err := io.ReadAll(response.Body)
	return providers.Answer{Status: response.StatusCode, Header: response.Header.Clone(), Body: stored}, err
}

// replayFirst is replay for the first of some paths that is on record.
func (c *Cassette) replayFirst(
	method string, paths []string, body []byte, credential providers.Credential,
) (answer providers.Answer, err error) {
	for _, path := range paths {
		if answer, err = c.replay(method, path, body, credential); !errors.Is(err, cassette.ErrInteractionNotFound) {
			break
		}
	}
	return answer, err
}
