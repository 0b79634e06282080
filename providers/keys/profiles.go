package keys

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
)

const (
	maxKeyFileSize  = 1 << 20
	profilesVersion = 1
)

// Profiles is a file in the format of OpenClaw's auth-profiles.json.
type Profiles struct {
	path     string
	profiles []profile // in the order in which they are tried
}

// A profile's fields stay raw until it is used, so that a bad one spoils no other.
type profile struct {
	name, provider string
	fields         map[string]json.RawMessage
}

// aliases map OpenClaw's provider ids to ours, where they differ.
var aliases = map[string]string{
	"google": "gemini", "github-copilot": "copilot", "vercel-ai-gateway": "vercel", "amazon-bedrock": "bedrock",
	"opencode": "opencode-zen", "minimax-cn": "minimax-china",
}

// LoadProfiles reads a profiles file. Only a file that is not one at all is an error.
func LoadProfiles(path string) (*Profiles, error) {
	const fix = `it must look like ` +
		`{"version":1,"profiles":{"acme:default":{"type":"api_key","provider":"acme","key":"…"}}}`
	data, err := userfile.Read(path, maxKeyFileSize)
	if err != nil {
		return nil, err
	}
	// Python writes these words, which are not JSON. They must spoil one profile, and not the file.
	data = regexp.MustCompile(`("expires"\s*:\s*)(?:NaN|-?Infinity)`).ReplaceAll(data, []byte("${1}null"))
	var file struct {
		Version  json.Number     `json:"version"`
		Profiles json.RawMessage `json:"profiles"`
		Order    json.RawMessage `json:"order"`
	}
	if err := userfile.JSON(path, data, &file, fix); err != nil {
		return nil, err
	}
	if version, _ := file.Version.Float64(); file.Version != "" && version != profilesVersion {
		return nil, &userfile.Error{
			File:    path,
			Problem: fmt.Sprintf("has version %s, and this probeaudit reads version %d", file.Version, profilesVersion),
			Fix:     "upgrade probeaudit",
		}
	}
	decoder := json.NewDecoder(bytes.NewReader(file.Profiles))
	if token, _ := decoder.Token(); token != json.Delim('{') {
		return nil, &userfile.Error{File: path, Problem: `has no "profiles" object`, Fix: fix}
	}
	loaded := &Profiles{path: path}
	for decoder.More() { // A map would lose the file's order.
		name, _ := decoder.Token()
		p := profile{name: fmt.Sprint(name)}
		_ = decoder.Decode(&p.fields) // What is no object has no fields, and so no credential.
		fromName, _, _ := strings.Cut(p.name, ":")
		p.provider = strings.ToLower(cmp.Or(p.text("provider"), fromName))
		loaded.profiles = append(loaded.profiles, p)
	}
	var order map[string][]string
	_ = json.Unmarshal(file.Order, &order) // It is optional, and only a preference.
	rank := func(p profile) int {
		if place := slices.Index(order[p.provider], p.name); place >= 0 {
			return place
		}
		return math.MaxInt // The unlisted come last.
	}
	slices.SortStableFunc(loaded.profiles, func(a, b profile) int { return cmp.Compare(rank(a), rank(b)) })
	return loaded, nil
}

// Providers returns the provider ids that the profiles name.
func (f *Profiles) Providers() []string {
	var ids []string
	for i := 0; f != nil && i < len(f.profiles); i++ {
		ids = append(ids, f.profiles[i].provider)
	}
	return ids
}

// Serves reports whether a provider id in a profile means the provider with this id.
func Serves(named, id string) bool { return named == id || aliases[named] == id }

func (f *Profiles) credentials(id string, getenv func(string) string) []Credential {
	var all []Credential
	for i := 0; f != nil && i < len(f.profiles); i++ {
		if p := f.profiles[i]; Serves(p.provider, id) {
			c := p.resolve(refs{f.path, getenv})
			c.Source, c.profile = "profile "+providers.Scrub(p.name), true
			all = append(all, c)
		}
	}
	return all
}

func (p profile) text(field string) string {
	var text string
	_ = json.Unmarshal(p.fields[field], &text) // A value of another type counts as none.
	return strings.TrimSpace(text)
}

func (p profile) resolve(r refs) Credential {
	field := "key"
	switch kind := strings.ToLower(p.text("type")); {
	case kind == "oauth":
		return Credential{Code: MissingCredential, Detail: "it is an OAuth sign-in, not an API key"}
	case kind == "token", kind != "api_key" && p.fields["key"] == nil && p.fields["keyRef"] == nil:
		field = "token"
	}
	inline := Given("", p.text(field))
	target, hasRef := parseRef(p.fields[field+"Ref"])
	if shorthand, isRef := parseRef(p.fields[field]); isRef {
		inline = Given("", "")
		if !hasRef {
			target, hasRef = shorthand, true
		}
	}
	if inline.Code != OK && !hasRef {
		return Credential{Code: MissingCredential, Detail: fmt.Sprintf("it has neither %s nor %sRef", field, field)}
	}
	if raw, present := p.fields["expires"]; present {
		var milliseconds float64
		if json.Unmarshal(raw, &milliseconds) != nil || milliseconds <= 0 {
			return Credential{
				Code:   InvalidExpires,
				Detail: "expires must be a number of milliseconds since 1970, above 0",
			}
		}
		if milliseconds <= float64(time.Now().UnixMilli()) {
			return Credential{
				Code:   Expired,
				Detail: "it expired on " + time.UnixMilli(int64(milliseconds)).UTC().Format(time.DateOnly),
			}
		}
	}
	if !hasRef {
		return inline
	}
	// The ref comes first, since a value beside it is usually an older copy.
	value, err := r.resolve(target)
	switch {
	case err == nil:
		return Given("", value)
	case inline.Code == OK:
		return inline
	}
	return Credential{Code: UnresolvedRef, Detail: providers.Scrub(err.Error())}
}
