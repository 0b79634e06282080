package providers

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

// A Probe names a request by its method and its path below the base URL, as in "GET /models".
// A POST probe sends a body with no messages, which an API should refuse. Its second form,
// "POST /chat/completions +model", adds the provider's model to that body and nothing else.
type Probe string

const (
	modelSuffix = core.ModelSuffix
	rootMark    = core.RootMark
)

// ParseProbe checks a probe as a person typed it, and returns its usual spelling.
func ParseProbe(text string) (Probe, error) {
	words := strings.Fields(text)
	withModel := len(words) == 3 && strings.EqualFold(words[2], strings.TrimSpace(modelSuffix))
	if len(words) != 2 && !withModel {
		return "", fmt.Errorf("probe %q is not a method and a path", text)
	}
	method, path := strings.ToUpper(words[0]), words[1]
	_, err := url.ParseRequestURI(strings.TrimPrefix(path, rootMark))
	switch {
	case method != http.MethodGet && method != http.MethodPost:
		return "", fmt.Errorf("probe %q uses %s, but only GET and POST are safe to send", text, method)
	case err != nil, !strings.HasPrefix(strings.TrimPrefix(path, rootMark), "/"), !core.IsVisibleASCII(path),
		strings.Contains(path, ".."), strings.Contains(path, "#"):
		return "", fmt.Errorf(
			"probe %q needs a path below the base URL, starting with /, or below its host, starting with ~/",
			text)
	case withModel && method == http.MethodGet:
		return "", fmt.Errorf("probe %q has +model, which only a POST can have", text)
	case withModel:
		return Probe(method + " " + path + modelSuffix), nil
	}
	return Probe(method + " " + path), nil
}

// Method returns GET or POST.
func (p Probe) Method() string {
	method, _, _ := strings.Cut(string(p), " ")
	return method
}

// IsAtRoot reports whether the path starts at the root of the base URL's host, as in "GET ~/user/balance".
func (p Probe) IsAtRoot() bool { return strings.HasPrefix(p.Path(), rootMark) }

// Path returns the path below the base URL, or with a leading ~ if it starts at the host's root.
func (p Probe) Path() string {
	_, path, _ := strings.Cut(strings.TrimSuffix(string(p), modelSuffix), " ")
	return path
}

// IsPost reports whether this is a malformed-body probe.
func (p Probe) IsPost() bool { return p.Method() == http.MethodPost }

// HasModel reports whether this is the second form of a POST probe.
func (p Probe) HasModel() bool { return strings.HasSuffix(string(p), modelSuffix) }

// WithModel returns the second form of a POST probe.
func (p Probe) WithModel() Probe {
	return Probe(strings.TrimSuffix(string(p), modelSuffix) + modelSuffix)
}

// Candidates returns the probes worth trying, best first: the provider's own, then its type's.
func (p Provider) Candidates() []Probe {
	all := slices.Clone(p.Probes)
	for _, name := range p.Type.api().Probes {
		probe := Probe(name)
		all = append(all, Probe(probe.Method()+" "+p.route(probe.Path())))
	}
	var candidates []Probe
	isListed := map[Probe]bool{}
	for _, probe := range all {
		if !isListed[probe] {
			candidates, isListed[probe] = append(candidates, probe), true
		}
	}
	return candidates
}

// ChatProbe returns the malformed-body probe on the chat route of the provider's type, or "" if the type has none.
func (p Provider) ChatProbe() Probe {
	p.Probes = nil
	candidates := p.Candidates()
	if i := slices.IndexFunc(candidates, Probe.IsPost); i >= 0 {
		return candidates[i]
	}
	return ""
}

// Request builds a probe. With an empty key it has no auth header or parameter at all. The ${VARIABLES} of a
// provider that is not resolved stay as they are written.
func (p Provider) Request(probe Probe, key string) core.Request {
	return p.API().Request(p.routeOf(probe), key)
}

func quoteJSON(text string) string {
	quoted, _ := json.Marshal(text) // A string always encodes.
	return string(quoted)
}
