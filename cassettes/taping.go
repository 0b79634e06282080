package cassettes

import (
	"bytes"
	"io"
	"net/http"
	"net/url"

	"github.com/dnaeon/go-vcr/v2/recorder"

	"github.com/probeaudit/probeaudit/internal/core"
)

// taping passes each request through a go-vcr recorder of its own, and returns the response that go-vcr captured.
// That recorder is never stopped, which would save it, since the request and the answer may hold the key.
type taping struct {
	name    string
	network http.RoundTripper
}

func (t taping) RoundTrip(request *http.Request) (*http.Response, error) {
	below := &wire{network: t.network, query: request.URL.RawQuery}
	tape, err := recorder.NewAsMode(t.name, recorder.ModeRecording, below)
	if err != nil {
		return nil, err
	}
	tape.SkipRequestLatency = true // Or go-vcr sleeps for as long again as the request took.

	request = request.Clone(request.Context())
	if _, err := url.ParseQuery(request.URL.RawQuery); err != nil {
		request.URL.RawQuery = "" // go-vcr would give up, as it does on a semicolon.
	}
	response, err := tape.RoundTrip(request)
	if err == nil && below.cut != nil {
		response.Body = io.NopCloser(io.MultiReader(response.Body, failingReader{below.cut}))
	}
	return response, err
}

// A wire is the transport below go-vcr, for one request. It puts the query back, and reads the body itself, since
// go-vcr reads without a limit, and drops the status of an answer that is cut short.
type wire struct {
	network http.RoundTripper
	query   string
	// cut is what broke the answer's body off, if anything did.
	cut error
}

func (w *wire) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.URL.RawQuery = w.query
	if request.GetBody != nil {
		// go-vcr's reader is not safe to go on sending from once a server has answered early.
		request.Body, _ = request.GetBody() // A probe's body is a string, which cannot fail.
	}
	response, err := core.Guarded{Transport: w.network}.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	stream := response.Body
	defer stream.Close()
	var body []byte
	body, w.cut = io.ReadAll(io.LimitReader(stream, core.MaxBodySize+1))
	response.Body = io.NopCloser(bytes.NewReader(body))
	return response, nil
}

type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }
