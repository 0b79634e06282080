package cassettes

import (
	"bytes"
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/cassettes/internal/foreign"
	"github.com/probeaudit/probeaudit/providers"
)

// MaxImportSize is the size limit of a file to import, in bytes.
const MaxImportSize = 64 << 20

// An Import says how to take the answers in another tool's recording.
type Import struct {
	Provider   providers.Provider
	Credential providers.Credential // the kind of key that the requests were sent with
	// Probe is the one that curl's output answers. For the other formats it is optional, and leaves all others out.
	Probe providers.Probe
	// Date is for answers that have none.
	Date time.Time
}

// A Skip is a request that was not imported, and why.
type Skip struct {
	Request string `json:"request"`
	Reason  string `json:"reason"`
}

// Read takes the exchanges that are one of the provider's probes from a HAR file, a go-vcr cassette of format
// 1 or 2, or saved `curl -i` output. They are redacted like any other, and labelled imported.
func (im Import) Read(name string, data []byte) (taken []Exchange, skipped []Skip, err error) {
	probes, err := im.probes()
	if err != nil {
		return nil, nil, err
	}
	captures, err := foreign.Parse(name, data, im.Probe)
	if err != nil {
		return nil, nil, err
	}
	var secrets []string
	for _, c := range captures {
		secrets = append(secrets, c.Secrets()...)
		if c.Address != nil {
			secrets = append(secrets, im.Provider.KeyPlace().KeyAt(c.Header, c.Address.Query()))
		}
	}
	secrets = slices.DeleteFunc(secrets, func(secret string) bool { return secret == "" })
	secrets = slices.Compact(slices.Sorted(slices.Values(secrets)))
	byProbe := map[providers.Probe][]Exchange{}
	for _, c := range captures {
		probe, reason := im.identify(c, probes)
		if reason != "" {
			skipped = append(skipped,
				Skip{providers.Scrub(c.Method+" "+c.Address.Host+c.Address.Path, c.Secrets()...), reason})
			continue
		}
		e := Exchange{
			Probe:      probe,
			Credential: im.Credential,
			Origin:     providers.Imported,
			Recorded:   cmp.Or(c.Date, im.Date).UTC().Truncate(time.Second),
		}
		byProbe[probe] = append(byProbe[probe],
			e.withRedactedAnswer(im.Provider, c.Answer, providers.Read(c.Answer, secrets...), secrets))
	}
	for _, probe := range probes {
		e, skips := agreed(byProbe[probe])
		taken, skipped = append(taken, e...), append(skipped, skips...)
	}
	return taken, skipped, nil
}

// agreed returns the one answer that repeats of a request come to. If they differ, they may have been sent with
// different keys, and choosing could put a good key's answer down to a bad one.
func agreed(repeats []Exchange) ([]Exchange, []Skip) {
	if len(repeats) < 2 {
		return repeats, nil
	}
	request := string(repeats[0].Probe)
	steady := slices.DeleteFunc(slices.Clone(repeats), func(e Exchange) bool { return e.Reading.Signal.Transient() })
	if len(steady) > 0 {
		repeats = steady
	}
	last := repeats[len(repeats)-1]
	if slices.ContainsFunc(repeats, func(e Exchange) bool { return e.Reading.Signal != last.Reading.Signal }) {
		return nil, []Skip{
			{
				request,
				"it is there with different answers, perhaps to different keys; keep one kind of key in each file",
			},
		}
	}
	return []Exchange{last}, []Skip{{request, "it is there more than once, and one answer is enough"}}
}

// probes returns those that may be imported.
func (im Import) probes() ([]providers.Probe, error) {
	var probes []providers.Probe
	for _, probe := range append(im.Provider.Candidates(), im.Provider.Policy.Probe) {
		probes = append(probes, probe)
		if probe.IsPost() && im.Provider.Model != "" {
			probes = append(probes, probe.WithModel())
		}
	}
	probes = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(probes))),
		func(p providers.Probe) bool { return p == "" })
	switch {
	case im.Probe == "":
		return probes, nil
	case slices.Contains(probes, im.Probe):
		return []providers.Probe{im.Probe}, nil
	}
	return nil, fmt.Errorf(
		"%q is not one of %s's probes, which are %q; name one of those, or add it to the provider's `probes`",
		im.Probe, im.Provider.ID, probes)
}

// identify returns the probe that a capture is, or else the reason to skip it.
func (im Import) identify(c foreign.Capture, probes []providers.Probe) (_ providers.Probe, reason string) {
	if c.Probe != "" {
		return c.Probe, ""
	}
	ownKey := im.Provider.KeyPlace().KeyAt(c.Header, c.Address.Query())
	key := cmp.Or(ownKey, im.Provider.Type.Auth().KeyIn(c.Header, c.Address.Query()))
	hasOwnPlace := im.Provider.Auth != providers.Auth{}
	reason = "it is none of the provider's probes"
	for _, probe := range probes {
		switch onRoute, atHost := im.locate(probe, c); {
		case !onRoute:
		case !atHost:
			reason = "it went to another address than " + im.Provider.BaseURL
		case !isProbe(probe, c.Method, route(probe), c.Body),
			probe.IsPost() && !bytes.Contains(c.Body, []byte(providers.ProbeField)):
			reason = "it is an ordinary request, not the malformed-body probe"
		case c.Answer.Status < 100 || c.Answer.Status > 999:
			return "", "it has no answer"
		case im.Credential == providers.None && key != "":
			return "", "it carries a key, and the credential was given as none"
		case hasOwnPlace && key != ownKey:
			return "", "its key is not in the provider's place, " + im.Provider.Auth.String()
		case im.Credential == providers.Good && key == providers.JunkKey:
			return "", "it carries the junk key, and the credential was given as good"
		default:
			return probe, ""
		}
	}
	return "", reason
}

// locate reports whether a capture asks for a probe's route, and whether it does so at the provider's address.
// A base URL that holds a variable stands for any address.
func (im Import) locate(probe providers.Probe, c foreign.Capture) (onRoute, atHost bool) {
	path := strings.TrimRight(c.Address.Path, "/")
	onRoute = c.Method == probe.Method() && strings.HasSuffix(path, strings.TrimPrefix(route(probe), "~"))
	if strings.Contains(im.Provider.BaseURL, "${") {
		return onRoute, true
	}
	want, err := url.Parse(im.Provider.Request(probe, "").URL)
	host := func(u *url.URL) string { return strings.TrimSuffix(strings.ToLower(u.Host), ":443") }
	return onRoute, err == nil && host(want) == host(c.Address) && strings.TrimRight(want.Path, "/") == path
}
