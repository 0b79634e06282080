package checklist

import (
	_ "embed" // for what is tried
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

//go:embed discovery.yaml
var discoveryFile []byte

type guessList struct {
	Routes  []string
	Schemes []providers.Auth
}

var guesses = sync.OnceValue(func() (list guessList) {
	_ = yaml.Unmarshal(discoveryFile, &list) // The specs of discovery depend on the file.
	return list
})

// Discovery gives up when the good key has got this many 401s or 403s, lest it be banned. A refusal on a guessed route
// suggests that the rest are closed too, so that search gives up sooner.
const (
	mostRejections         = 5
	mostRejectionsOnRoutes = 3
)

// A Discovery guesses at a way to check a provider's keys, one request at a time.
type Discovery struct {
	Provider providers.Provider
	// BaseURL is the provider's, resolved.
	BaseURL string
	// Fresh holds the answers of a run with a good key, in which no candidate qualified.
	Fresh *cassettes.Cassette
	// Ask sends one request, with the key in the given place.
	Ask func(providers.Auth, Request) cassettes.Exchange

	rejections, allowed int
	// Stopped says why discovery ended before it had tried everything, if it did.
	Stopped string
}

// CouldDiscover reports whether a verdict leaves something that discovery might find.
func CouldDiscover(derived values.Derivation) bool {
	isSettled := derived.Verdict == providers.VerdictProbe || derived.Verdict == providers.VerdictKeyless
	return !isSettled && !IsTransient(derived.Reason)
}

// UnreadProbe returns the first probe on which the good key was told that no key came, or "".
func (d *Discovery) UnreadProbe() providers.Probe {
	for _, e := range d.Fresh.Exchanges() {
		if e.Credential == values.Good && e.Reading.Grounds == core.GroundsNoKey {
			return e.Probe
		}
	}
	return ""
}

// FindScheme tries the common places for a key on the probe that did not read it, as a rule the model list.
func (d *Discovery) FindScheme() (providers.Auth, bool) {
	request := Request{Probe: d.UnreadProbe(), Credential: values.Good}
	d.allow(mostRejections)
	for _, scheme := range guesses().Schemes {
		if d.Stopped != "" {
			break
		}
		trial := d.Provider
		trial.Auth = scheme
		if strings.EqualFold(scheme.String(), d.Provider.KeyPlace().String()) || trial.Validate() != nil {
			continue
		}
		r := d.Ask(scheme, request).Reading
		if !rejected(r) && !transient(r) {
			return scheme, true
		}
		d.note(r)
	}
	return providers.Auth{}, false
}

// FindRoute returns the answers of the first account route that qualifies, or nil.
func (d *Discovery) FindRoute() []cassettes.Exchange {
	d.allow(mostRejectionsOnRoutes)
	for _, probe := range d.accountProbes() {
		if d.Stopped != "" {
			break
		}
		good := d.Ask(d.Provider.Auth, Request{Probe: probe, Credential: values.Good})
		d.note(good.Reading)
		if good.Reading.Signal != core.OK {
			continue
		}
		if answers := d.tryBadKeys(good); answers != nil {
			return answers
		}
	}
	return nil
}

// tryBadKeys returns all four answers of a route that let the good key in, if it qualifies.
func (d *Discovery) tryBadKeys(good cassettes.Exchange) []cassettes.Exchange {
	answers := []cassettes.Exchange{good}
	for _, credential := range []values.Credential{values.Junk, values.Decoy, values.None} {
		e := d.Ask(d.Provider.Auth, Request{Probe: good.Probe, Credential: credential})
		answers = append(answers, e)
		if transient(e.Reading) {
			d.note(e.Reading)
			return nil
		}
		if _, qualifies := trialOf(cassettes.New(d.Provider, answers), good.Probe).classifier(); !qualifies {
			return nil
		}
	}
	return answers
}

// allow sets the bound on rejections, and counts those of the run before discovery toward it.
func (d *Discovery) allow(rejections int) {
	d.allowed = rejections
	for _, e := range d.Fresh.Exchanges() {
		if e.Credential == values.Good && !transient(e.Reading) {
			d.note(e.Reading)
		}
	}
}

// note stops discovery at a transient answer, or at the good key's last allowed 401 or 403.
func (d *Discovery) note(r core.Reading) {
	if r.Status == http.StatusUnauthorized || r.Status == http.StatusForbidden {
		d.rejections++
	}
	switch {
	case transient(r):
		d.Stopped = "an answer was " + string(r.Signal)
	case d.rejections >= d.allowed:
		d.Stopped = fmt.Sprintf("the good key was refused %d times", d.rejections)
	}
}

// accountProbes returns each account route below the base URL, and at the host's root too if the base is only a
// version.
func (d *Discovery) accountProbes() (probes []providers.Probe) {
	starts := []string{"GET "}
	if address, err := url.Parse(d.BaseURL); err == nil && regexp.MustCompile(`^/v\d\w*/?$`).MatchString(address.Path) {
		starts = append(starts, "GET ~")
	}
	for _, route := range guesses().Routes {
		for _, start := range starts {
			if probe := providers.Probe(start + route); !slices.Contains(d.Provider.Candidates(), probe) {
				probes = append(probes, probe)
			}
		}
	}
	return probes
}
