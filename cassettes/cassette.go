package cassettes

import (
	"cmp"
	"embed"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

//go:embed recordings/*.yaml
var shipped embed.FS

// Shipped returns the embedded cassettes, as recordings/ID.yaml.
func Shipped() fs.FS { return shipped }

var origins = []values.Origin{values.Simulated, values.Imported, values.Live}

// An Exchange is one probe, sent with one credential, and its answer in the stored form: scrubbed and shrunk.
type Exchange struct {
	Probe      providers.Probe
	Credential values.Credential
	Origin     values.Origin
	Recorded   time.Time
	Request    core.Request // holds a placeholder for the key
	Answer     core.Answer
	Reading    core.Reading
	// LeftOut says what of the answer could not be kept, if its reading depends on that.
	// The reading is then the one that was noted when it was recorded.
	LeftOut string
	// Basis is what a simulated answer rests on. If it is not known, the answer counts as assumed.
	Basis values.Basis
	// Source names who reported the answer that a simulated one plays, and when they measured it, if that is known.
	Source string
	// RedirectsTo is the address that a redirect named, without its query. It is set for a fresh answer, and not
	// stored.
	RedirectsTo string

	// wordsLost marks an answer that the first release stored as {} or in words of its own.
	wordsLost bool
}

// Same reports whether two answers have the same status, signal, doubt and grounds. Wording does not count.
func (e Exchange) Same(other Exchange) bool {
	if e.wordsLost || other.wordsLost {
		e.Reading.Grounds = other.Reading.Grounds
	}
	return e.Reading.SameMeaning(other.Reading)
}

// A Cassette is one provider's exchanges, at most one for each probe and credential. It never changes.
// A nil Cassette is an empty one.
type Cassette struct {
	kind      providers.Type
	baseURL   string
	exchanges []Exchange
	// places says where each exchange is among them.
	places   map[exchangeID]int
	memories []Memory // sorted by probe
	// early is set if the file is the first release's, which has no checklist number and did not keep all words.
	early bool
}

// An exchangeID tells a cassette's exchanges apart.
type exchangeID struct {
	probe      providers.Probe
	credential values.Credential
}

// add appends an exchange to a cassette that is being made. Of two with one probe and credential, the first counts.
func (c *Cassette) add(e Exchange) {
	if _, isRepeat := c.Find(e.Probe, e.Credential); !isRepeat {
		c.places[exchangeID{e.Probe, e.Credential}] = len(c.exchanges)
	}
	c.exchanges = append(c.exchanges, e)
}

// New returns a cassette of a provider's exchanges, put in the order of its candidates. An exchange with no
// request gets the one that the provider would send.
func New(p providers.Provider, exchanges []Exchange) *Cassette {
	candidates := p.Candidates()
	ranks := map[providers.Probe]int{}
	for i, candidate := range slices.Backward(candidates) { // The first that stands for a probe gives its rank.
		ranks[candidate], ranks[candidate.WithModel()] = i, i
	}
	rank := func(e Exchange) int {
		if i, isCandidate := ranks[e.Probe]; isCandidate {
			return i
		}
		return len(candidates)
	}
	credentials := values.Credentials()
	exchanges = slices.SortedFunc(slices.Values(exchanges), func(a, b Exchange) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Probe, b.Probe),
			slices.Index(credentials, a.Credential)-slices.Index(credentials, b.Credential))
	})
	c := &Cassette{kind: p.Type, baseURL: p.BaseURL, places: map[exchangeID]int{}}
	for _, e := range exchanges {
		if e.Request.URL == "" {
			e.Request = storedRequest(p, e.Probe, e.Credential)
		}
		c.add(e)
	}
	return c
}

// Find returns the exchange on record for a probe and a credential. A Player serves it to an HTTP client.
func (c *Cassette) Find(probe providers.Probe, credential values.Credential) (Exchange, bool) {
	if c == nil {
		return Exchange{}, false
	}
	if i, found := c.places[exchangeID{probe, credential}]; found {
		return c.exchanges[i], true
	}
	return Exchange{}, false
}

// Exchanges returns everything on record.
func (c *Cassette) Exchanges() []Exchange {
	if c == nil {
		return nil
	}
	return slices.Clone(c.exchanges)
}

// IsOf reports whether the cassette was recorded for a provider's type and base URL.
func (c *Cassette) IsOf(p providers.Provider) bool {
	return c != nil && c.kind == p.Type && strings.TrimRight(c.baseURL, "/") == strings.TrimRight(p.BaseURL, "/")
}

// For returns the cassette as evidence about a provider: nil if it was recorded for another type or base URL.
// An answer counts only if the provider would still send its request: with the key in that place, and that model.
func (c *Cassette) For(p providers.Provider) *Cassette {
	if !c.IsOf(p) {
		return nil
	}
	evidence := slices.DeleteFunc(c.Exchanges(), func(e Exchange) bool { return !e.speaksFor(p) })
	hadKey := func(e Exchange) bool { return e.Credential != values.None }
	if len(evidence) < len(c.exchanges) && !slices.ContainsFunc(evidence, hadKey) {
		return nil
	}
	return c.Renewed(p, evidence).Remembering(c.memoriesFor(p))
}

// Renewed returns a cassette with newer copies of the same answers. Unlike New, it keeps the memories, and the
// mark of the first release.
func (c *Cassette) Renewed(p providers.Provider, exchanges []Exchange) *Cassette {
	renewed := New(p, exchanges)
	renewed.early, renewed.memories = c != nil && c.early, c.Memories()
	return renewed
}

// Origin returns the weakest origin among the answers, or "" if there are none.
func (c *Cassette) Origin() values.Origin {
	for _, origin := range origins {
		if c != nil && slices.ContainsFunc(c.exchanges, func(e Exchange) bool { return e.Origin == origin }) {
			return origin
		}
	}
	return ""
}
