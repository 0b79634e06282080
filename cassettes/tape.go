package cassettes

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/dnaeon/go-vcr/v2/cassette"
	"github.com/dnaeon/go-vcr/v2/recorder"

	"github.com/probeaudit/probeaudit/providers"
)

// tapeAddress stands for the provider's on a tape, since that may hold variables. An exchange's number follows it.
const tapeAddress = "http://replay.invalid/"

// openTape returns a go-vcr recorder that replays a cassette, and can reach no network.
func openTape(c *Cassette) (*recorder.Recorder, error) {
	exchanges := c.Exchanges()
	for i, e := range exchanges {
		exchanges[i].Request = providers.Request{Method: e.Probe.Method(), URL: tapeAddress + strconv.Itoa(i)}
		exchanges[i].Answer = e.playable()
		exchanges[i].Answer.Header.Set(originHeader, string(e.Origin))
	}
	// go-vcr replays only from a file, which it reads at once.
	file, err := os.CreateTemp("", "probeaudit-*.yaml")
	if err != nil {
		return nil, fmt.Errorf("replaying needs a temporary file: %w; name a writable folder in TMPDIR", err)
	}
	defer func() { _ = os.Remove(file.Name()) }() // It holds no secret.
	_, err = file.Write(load(c.kind, tapeAddress, exchanges).Marshal())
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	tape, err := recorder.NewAsMode(strings.TrimSuffix(file.Name(), ".yaml"), recorder.ModeReplaying, nil)
	if err != nil {
		return nil, err
	}
	tape.SetReplayableInteractions(true)
	return tape, nil
}

// replay returns the stored answer to the first of the questions that is on record. The error for none is go-vcr's.
// It chooses the exchange itself, since go-vcr looks only at the method and the URL, and so would give a good key's
// answer to a bad key.
func (c *Cassette) replay(questions []question) (providers.Answer, error) {
	for _, q := range questions {
		if i := slices.IndexFunc(c.Exchanges(), func(e Exchange) bool { return e.question() == q }); i >= 0 {
			return c.playExchange(i)
		}
	}
	return providers.Answer{}, cassette.ErrInteractionNotFound
}

func (c *Cassette) playExchange(i int) (providers.Answer, error) {
	tape, err := c.tape()
	if err != nil {
		return providers.Answer{}, err
	}
	request, err := http.NewRequest(c.exchanges[i].Probe.Method(), tapeAddress+strconv.Itoa(i), nil)
	if err != nil {
		return providers.Answer{}, err
	}
	response, err := tape.RoundTrip(request)
	if err != nil {
		return providers.Answer{}, err
	}
	defer response.Body.Close()
	stored, err := io.ReadAll(response.Body)
	return providers.Answer{Status: response.StatusCode, Header: response.Header.Clone(), Body: stored}, err
}
