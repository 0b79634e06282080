package providers

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/send"
)

// A Probe names a request by its method and its path below the base URL, as in "GET /models".
// A POST probe sends a body with no messages, which an API should refuse. Its second form,
// "POST /chat/completions +model", adds the provider's model to that body and nothing else.
type Probe string

const (
	modelSuffix = " +model"
	// ProbeField is the one field in the body of a POST probe.
	ProbeField = "__crush_probe__"
)

// ParseProbe checks a probe as a person typed it, and returns its usual spelling.
func ParseProbe(text string) (Probe, error) {
	words := strings.Fields(text)
	withModel := len(words) == 3 && strings.EqualFold(words[2], strings.TrimSpace(modelSuffix))
	if len(words) != 2 && !withModel {
		return "", fmt.Errorf("probe %q is not a method and a path", text)
	}
	method, path := strings.ToUpper(words[0]), words[1]
	_, err := url.ParseRequestURI(path)
	switch {
	case method != http.MethodGet && method != http.MethodPost:
		return "", fmt.Errorf("probe %q uses %s, but only GET and POST are safe to send", text, method)
	case err != nil, path[0] != '/', !send.IsVisibleASCII(path),
		strings.Contains(path, ".."), strings.Contains(path, "#"):
		return "", fmt.Errorf("probe %q needs a path below the base URL, starting with /", text)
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

// Path returns the path below the base URL.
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
	for _, probe := range types[p.Type].candidates {
		all = append(all, Probe(probe.Method()+" "+p.route(probe.Path())))
	}
	var candidates []Probe
	for _, probe := range all {
		if !slices.Contains(candidates, probe) {
			candidates = append(candidates, probe)
		}
	}
	return candidates
}

// Request builds a probe. With an empty key it has no auth header or parameter at all.
func (p Provider) Request(probe Probe, key string) Request {
	body := ""
	switch {
	case probe.HasModel():
		body = `{"` + ProbeField + `":true,"model":` + quoteJSON(p.Model) + `}`
	case probe.IsPost():
		body = `{"` + ProbeField + `":true}`
	}
	return p.request(probe.Method(), probe.Path(), body, key)
}

func (p Provider) request(method, path, body, key string) Request {
	facts := types[p.Type]
	base := strings.TrimRight(p.BaseURL, "/")
	if strings.HasPrefix(path, facts.root+"/") {
		// Probes are named before variables are expanded, so the base may turn out to end in the root, or in part of
		// it.
		for root := facts.root; root != ""; root = root[:strings.LastIndex(root, "/")] {
			if shorter, found := strings.CutSuffix(base, root); found && !strings.HasSuffix(shorter, ":/") {
				base = shorter
				break
			}
		}
	}
	r := Request{Method: method, URL: base + path, Header: http.Header{}, Body: body}
	for _, headers := range []map[string]string{facts.headers, p.Headers} {
		for name, value := range headers {
			r.Header.Set(name, value)
		}
	}
	if body != "" {
		r.Header.Set("Content-Type", "application/json")
	}
	switch {
	case key == "":
	case facts.auth.Header != "":
		r.Header.Set(facts.auth.Header, facts.auth.Prefix+key)
	case strings.Contains(path, "?"):
		r.URL += "&" + facts.auth.Query + "=" + url.QueryEscape(key)
	default:
		r.URL += "?" + facts.auth.Query + "=" + url.QueryEscape(key)
	}
	return r
}

// KeyIn returns the key that a request carries, or "". It also looks where the makers' own SDKs put one:
// Google's use a header, and Anthropic's and Azure's may use a bearer token.
func (a Auth) KeyIn(header http.Header, query url.Values) string {
	if a.Query != "" {
		return cmp.Or(query.Get(a.Query), header.Get("x-goog-api-key"))
	}
	if key := header.Get(a.Header); key != "" && a != bearer {
		return key
	}
	if scheme, key, _ := strings.Cut(header.Get(bearer.Header), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(key)
	}
	return ""
}

func quoteJSON(text string) string {
	quoted, _ := json.Marshal(text) // A string always encodes.
	return string(quoted)
}
