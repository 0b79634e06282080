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
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// MaxImportSize is the size limit of a file to import, in bytes.
const MaxImportSize = 64 << 20

// An Import says how to take the answers in another tool's recording.
type Import struct {
	Provider   providers.Provider
	Credential values.Credential // the kind of key that the requests were sent with
	// Probe is the one that curl's output answers. For the other formats it is optional, and leaves all others out.
	Probe providers.Probe
	// Date is for answers that have none.
	Date time.Time
	// Secrets are scrubbed from every answer, beside those that the file's own requests show.
	Secrets []string
}

// A Skip is a request that was not imported, and why.
type Skip struct {
	Request string `json:"request"`
	Reason  string `json:"reason"`
}

// Read takes the exchanges that are one of the provider's probes from a HAR file, a cassette of go-vcr, VCR.py or
// Ruby's VCR, or saved `curl -i` output. They are redacted like any other, and labelled imported.
func (im Import) Read(name string, data []byte) (taken []Exchange, skipped []Skip, err error) {
	gathered := importer{Import: im, repeats: map[providers.Probe]*repeats{}}
	if gathered.probes, err = im.importable(); err != nil {
		return nil, nil, err
	}
	if err := foreign.Parse(name, data, im.Probe, gathered.add); err != nil {
		return nil, nil, err
	}
	taken, skipped = gathered.exchanges()
	return taken, skipped, nil
}

// importable returns the probes that may be imported.
func (im Import) importable() ([]providers.Probe, error) {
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
	query := withoutKey(im.Provider, c.Address.RawQuery)
	if !slices.ContainsFunc(probes, func(p providers.Probe) bool { return strings.HasSuffix(p.Path(), "?"+query) }) {
		query = "" // It is no probe's own, so it is taken for a page size or the like.
	}
	reason = "it is none of the provider's probes"
	for _, probe := range probes {
		want := questionFor(im.Provider, probe, im.Credential)
		asked := question{c.Method, want.path, query, im.Credential, formOf(c.Method, string(c.Body))}
		switch onRoute, atHost := im.locate(probe, c); {
		case !onRoute, asked.query != want.query:
		case !atHost:
			reason = "it went to another address than " + im.Provider.BaseURL
		case probe.IsPost() && (!asked.body.isMalformed || !bytes.Contains(c.Body, []byte(core.ProbeField))):
			reason = "it is an ordinary request, not the malformed-body probe"
		case asked != want:
			reason = "its body does not name the provider's own model"
		case im.Credential == values.None && key != "":
			return "", "it carries a key, and the credential was given as none"
		case im.Credential == values.None && c.MayLackKey &&
			strings.EqualFold(im.Provider.KeyPlace().Header, "Authorization"):
			return "", "Chrome leaves Authorization out of a HAR, so it may have had a key; use curl for this"
		case hasOwnPlace && key != ownKey:
			return "", "its key is not in the provider's place, " + im.Provider.Auth.String()
		case im.Credential == values.Good && key == core.JunkKey:
			return "", "it carries the junk key, and the credential was given as good"
		default:
			return probe, ""
		}
	}
	return "", reason
}

// locate reports whether a capture asks for a probe's route, and whether it does so at the provider's address.
// A base URL that holds a variable stands for any address, and /v1 makes no difference.
func (im Import) locate(probe providers.Probe, c foreign.Capture) (onRoute, atHost bool) {
	path, route := withoutV1(c.Address.Path), questionOf(probe, im.Credential, "").path
	onRoute = c.Method == probe.Method() && strings.HasSuffix(path, withoutV1(strings.TrimPrefix(route, "~")))
	if !onRoute || strings.Contains(im.Provider.BaseURL, "${") {
		return onRoute, true
	}
	want, err := url.Parse(im.Provider.Request(probe, "").URL)
	host := func(u *url.URL) string {
		return strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(u.Host), ":443"), ":80")
	}
	return true, err == nil && host(want) == host(c.Address) && withoutV1(want.Path) == path
}

func withoutV1(path string) string {
	return strings.TrimRight(strings.Replace(path, "/v1/", "/", 1), "/")
}
