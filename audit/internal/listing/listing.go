package listing

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
)

const listingFix = "sync reads two formats, both JSON: " +
	"a catwalk provider or list of them, and the api.json of models.dev"

// These bound the memory that a list can take.
const mostValues, mostProviders = 1_000_000, 10_000

// A List is another project's providers. Their facts are not yet checked.
type List struct {
	// Project is catwalk or models.dev. It is "" for one provider's file, which says nothing about the others.
	Project   string
	Providers []providers.Provider
}

// Parse reads a list, or one provider's file.
func Parse(name string, data []byte) (list List, err error) {
	if bytes.Count(data, []byte(",")) > mostValues {
		return list, &textfile.Error{File: name, Problem: "is over the limit of a million values", Fix: listingFix}
	}
	var listed []providers.Provider
	var single catwalkEntry
	switch text := bytes.TrimSpace(textfile.Text(data)); {
	case bytes.HasPrefix(text, []byte("[")):
		list.Project = "catwalk"
		listed, err = parseCatwalk(name, data)
	case textfile.JSON(name, data, &single, listingFix) == nil && single.ID != "":
		listed = []providers.Provider{single.provider()}
	default:
		list.Project = "models.dev"
		listed, err = parseModelsDev(name, data)
	}
	if len(listed) > mostProviders {
		return list, &textfile.Error{File: name, Problem: "is over the limit of 10,000 providers", Fix: listingFix}
	}
	if err == nil && !slices.ContainsFunc(listed, func(p providers.Provider) bool { return p.Type != "" }) {
		return list, &textfile.Error{File: name, Line: 1, Problem: "lists no provider", Fix: listingFix}
	}
	for i, p := range listed {
		listed[i].ID, listed[i].Name = strings.ToLower(strings.TrimSpace(p.ID)), strings.TrimSpace(p.Name)
		listed[i].BaseURL = strings.TrimRight(strings.TrimSpace(p.BaseURL), "/")
		listed[i].Model = strings.TrimSpace(p.Model)
	}
	for i, p := range listed {
		if base, err := core.CleanBaseURL(p.BaseURL); err == nil {
			listed[i].BaseURL = base // Some give a route in its place.
		}
	}
	list.Providers = listed
	return list, err
}

type catwalkEntry struct {
	ID, Name, Type string
	Endpoint       string            `json:"api_endpoint"`
	Key            string            `json:"api_key"`
	Model          string            `json:"default_small_model_id"`
	Headers        map[string]string `json:"default_headers"`
}

func (e catwalkEntry) provider() providers.Provider {
	p := providers.Provider{
		ID: e.ID, Name: e.Name, Type: providers.Type(strings.ToLower(e.Type)),
		BaseURL: e.Endpoint, Model: e.Model, Headers: e.Headers,
	}
	if variable, isVariable := strings.CutPrefix(e.Key, "$"); isVariable {
		p.Key.Env = strings.Trim(variable, "{}")
	}
	// Where the provider's own SDK knows the address, the list has only a variable that may override it.
	known, found := providers.Lookup(e.ID)
	if found && known.Type == p.Type && strings.HasPrefix(e.Endpoint, "$") {
		p.BaseURL, p.Auth = known.BaseURL, known.Auth
	}
	return p
}

func parseCatwalk(name string, data []byte) (listed []providers.Provider, err error) {
	var entries []catwalkEntry
	err = textfile.JSON(name, data, &entries, listingFix)
	for _, e := range entries[:min(len(entries), mostProviders+1)] {
		listed = append(listed, e.provider())
	}
	return listed, err
}

// sdkTypes give the type for the SDK that models.dev names. The rest are taken for OpenAI-compatible,
// which the audit then bears out or not.
var sdkTypes = map[string]providers.Type{
	"@ai-sdk/anthropic":           providers.TypeAnthropic,
	"@ai-sdk/google":              providers.TypeGoogle,
	"@ai-sdk/azure":               providers.TypeAzure,
	"@ai-sdk/gateway":             providers.TypeVercel,
	"@ai-sdk/amazon-bedrock":      providers.TypeBedrock,
	"@ai-sdk/google-vertex":       providers.TypeGoogleVertex,
	"@openrouter/ai-sdk-provider": providers.TypeOpenRouter,
}

func parseModelsDev(name string, data []byte) ([]providers.Provider, error) {
	var entries map[string]struct {
		Name, NPM, API string
		Env            []string
		Models         map[string]model
	}
	err := textfile.JSON(name, data, &entries, listingFix)
	var listed []providers.Provider
	for _, id := range slices.Sorted(maps.Keys(entries)) {
		if len(listed) > mostProviders {
			break
		}
		e := entries[id]
		p := providers.Provider{ID: id, Name: e.Name, BaseURL: e.API, Model: cheapestForChat(e.Models)}
		if e.NPM != "" || e.API != "" {
			p.Type = cmp.Or(sdkTypes[e.NPM], providers.TypeOpenAICompat)
		}
		// The list leaves an address out if the provider's own SDK knows it.
		if known, found := providers.Lookup(id); found && e.API == "" && e.NPM != "" {
			p.Type, p.BaseURL = known.Type, known.BaseURL
		}
		holdsKey := func(variable string) bool {
			return len(e.Env) == 1 || strings.HasSuffix(variable, "API_KEY") || strings.Contains(variable, "TOKEN")
		}
		if i := slices.IndexFunc(e.Env, holdsKey); i >= 0 {
			p.Key.Env = e.Env[i]
		}
		listed = append(listed, p)
	}
	return listed, err
}

// otherServices are variables that open a whole account elsewhere, and are often set for that reason.
var otherServices = []string{
	"GITHUB_TOKEN",
	"GH_TOKEN",
	"GITLAB_TOKEN",
	"CLOUDFLARE_API_TOKEN",
	"CLOUDFLARE_API_KEY",
	"DIGITALOCEAN_ACCESS_TOKEN",
	"DIGITALOCEAN_TOKEN",
	"VULTR_API_KEY",
	"AWS_SECRET_ACCESS_KEY",
	"AWS_SESSION_TOKEN",
	"GOOGLE_APPLICATION_CREDENTIALS",
	"NPM_TOKEN",
}

// FlawOfVariable says why a listed variable must not be a provider's key.env, or "".
func FlawOfVariable(name string) string {
	switch {
	case slices.Contains(otherServices, name):
		return name + " is another service's"
	case name != "" && name[0] >= '0' && name[0] <= '9':
		return "a shell cannot set " + name
	}
	return ""
}
