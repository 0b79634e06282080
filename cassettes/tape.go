package cassettes

import (
	"net/http"

	"github.com/dnaeon/go-vcr/v2/cassette"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// credentialHeader says on a tape which kind of key a request had, wherever the provider takes its key.
const credentialHeader = "X-Probeaudit-Credential"

// tape returns the answers as a go-vcr cassette in memory. Its addresses are the probes' paths, since a base URL may
// hold variables.
func (c *Cassette) tape() *cassette.Cassette {
	tape := cassette.New("")
	tape.ReplayableInteractions = true
	for _, e := range c.Exchanges() {
		answer := e.playable()
		answer.Header.Set(originHeader, string(e.Origin))
		tape.AddInteraction(&cassette.Interaction{
			Request: cassette.Request{
				Method: e.Probe.Method(), URL: e.Probe.Path(), Body: e.Request.Body,
				Headers: http.Header{credentialHeader: {string(e.Credential)}},
			},
			Response: cassette.Response{Code: answer.Status, Headers: answer.Header, Body: string(answer.Body)},
		})
	}
	return tape
}

// matcher takes the place of go-vcr's own, which looks only at the method and the URL, and so would give a good key's
// answer to a bad key. The question is all that it needs of the request.
func (q question) matcher() cassette.Matcher {
	return func(_ *http.Request, stored cassette.Request) bool {
		probe := providers.Probe(stored.Method + " " + stored.URL)
		return q == questionOf(probe, values.Credential(stored.Headers.Get(credentialHeader)), stored.Body)
	}
}

// replay returns the stored answer to the first of a request's questions that is on record.
func (c *Cassette) replay(questions []question) (answer core.Answer, found bool) {
	tape := c.tape()
	for _, q := range questions {
		tape.Matcher = q.matcher()
		if interaction, err := tape.GetInteraction(nil); err == nil {
			stored := interaction.Response
			return core.Answer{Status: stored.Code, Header: stored.Headers, Body: []byte(stored.Body)}, true
		}
	}
	return core.Answer{}, false
}
