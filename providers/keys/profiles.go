package keys

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
)

const (
	maxKeyFileSize  = 1 << 20
	profilesVersion = 1
	// latestExpiry is the last date that JavaScript has, in milliseconds.
	latestExpiry = 8.64e15
)

// Profiles is a file in the format of OpenClaw's auth-profiles.json.
type Profiles struct {
	path     string
	profiles []profile           // in the file's order
	order    map[string][]string // the profiles to use for a provider, by name
}

// A profile's fields stay raw until it is used, so that a bad one spoils no other.
type profile struct {
	name, provider string
	fields         map[string]json.RawMessage
}

// LoadProfiles reads a profiles file. Only a file that is not one at all is an error.
func LoadProfiles(path string) (*Profiles, error) {
	const fix = `it must look like ` +
		`{"version":1,"profiles":{"acme:default":{"type":"api_key","provider":"acme","key":"…"}}}`
	if err := refuseDatabase(path); err != nil {
		return nil, err
	}
	data, err := textfile.Read(path, maxKeyFileSize)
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
	if err := textfile.JSON(path, data, &file, fix); err != nil {
		return nil, err
	}
	if version, _ := file.Version.Float64(); file.Version != "" && version != profilesVersion {
		return nil, &textfile.Error{
			File:    path,
			Problem: fmt.Sprintf("has version %s, and this probeaudit reads version %d", file.Version, profilesVersion),
			Fix:     "upgrade probeaudit",
		}
	}
	decoder := json.NewDecoder(bytes.NewReader(file.Profiles))
	if token, _ := decoder.Token(); token != json.Delim('{') {
		return nil, &textfile.Error{File: path, Problem: `has no "profiles" object`, Fix: fix}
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
	_ = json.Unmarshal(file.Order, &loaded.order) // It is optional.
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

// credentials returns a provider's profiles in the order in which they are tried, and then those that are excluded.
func (f *Profiles) credentials(provider providers.Provider, getenv func(string) string) (all []Credential) {
	if f == nil {
		return nil
	}
	ids := provider.IDs()
	own := slices.DeleteFunc(
		slices.Clone(f.profiles),
		func(p profile) bool { return !slices.Contains(ids, p.provider) },
	)
	if len(own) == 0 {
		return nil
	}
	order, isExplicit := orderFor(ids, f.order)
	isListed := func(p profile) bool { return slices.Contains(order, p.name) }
	if len(order) > 0 && !slices.ContainsFunc(own, isListed) {
		order, isExplicit = nil, false // All that it lists are gone, and OpenClaw then ignores it too.
	} else if !isExplicit {
		order, isExplicit = orderFor(ids, configOf(f.path, getenv).Auth.Order)
	}
	rank := func(p profile) int {
		if isListed(p) {
			return slices.Index(order, p.name)
		}
		return len(order)
	}
	slices.SortStableFunc(own, func(a, b profile) int { return rank(a) - rank(b) })
	for _, p := range own {
		c := Credential{Code: ExcludedByAuthOrder, Detail: "the order for its provider leaves it out"}
		if !isExplicit || isListed(p) {
			c = p.resolve(refs{f.path, getenv})
		}
		c.Source, c.ProfileID = "profile "+core.Scrub(p.name), p.provider
		if target, hasRef := p.ref(); hasRef && target.Source == "env" {
			c.HeldIn = target.ID
		}
		all = append(all, c)
	}
	return all
}

func orderFor(ids []string, orders map[string][]string) (order []string, isExplicit bool) {
	for _, named := range slices.Sorted(maps.Keys(orders)) {
		if slices.Contains(ids, strings.ToLower(named)) && orders[named] != nil {
			order, isExplicit = append(order, orders[named]...), true
		}
	}
	return order, isExplicit
}

func (p profile) text(field string) string {
	var text string
	_ = json.Unmarshal(p.fields[field], &text) // A value of another type counts as none.
	return strings.TrimSpace(text)
}

// keyField returns the name of the field that holds the profile's key.
func (p profile) keyField() string {
	kind := strings.ToLower(p.text("type"))
	if kind == "token" || kind != "api_key" && p.fields["key"] == nil && p.fields["keyRef"] == nil {
		return "token"
	}
	return "key"
}

// ref returns the profile's ref, which may be a shorthand in the place of its value.
func (p profile) ref() (target ref, found bool) {
	if target, found = parseRef(p.fields[p.keyField()+"Ref"]); found {
		return target, true
	}
	return parseRef(p.fields[p.keyField()])
}

func (p profile) resolve(r refs) Credential {
	if strings.ToLower(p.text("type")) == "oauth" {
		return Credential{Code: MissingCredential, Detail: "it is an OAuth sign-in, not an API key"}
	}
	field := p.keyField()
	inline := Given("", p.text(field))
	target, hasRef := p.ref()
	if inline.Code != OK && !hasRef {
		return Credential{Code: MissingCredential, Detail: fmt.Sprintf("it has neither %s nor %sRef", field, field)}
	}
	if raw, present := p.fields["expires"]; present {
		var milliseconds float64
		if json.Unmarshal(raw, &milliseconds) != nil || milliseconds <= 0 || milliseconds > latestExpiry {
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
	// A value beside a ref is usually an older copy, so it never stands in.
	value, err := r.resolve(target)
	if err != nil {
		return Credential{Code: UnresolvedRef, Detail: core.Scrub(err.Error())}
	}
	return Given("", value)
}
