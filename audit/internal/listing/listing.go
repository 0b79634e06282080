package listing

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
)

const listingFix = "give a catwalk provider list, or the api.json of models.dev"

// Parse reads another project's list of providers. Their facts are not yet checked.
func Parse(name string, data []byte) (listed []providers.Provider, err error) {
	if bytes.HasPrefix(bytes.TrimSpace(userfile.Text(data)), []byte("[")) {
		listed, err = parseCatwalk(name, data)
	} else {
		listed, err = parseModelsDev(name, data)
	}
	if err == nil && !slices.ContainsFunc(listed, func(p providers.Provider) bool { return p.Type != "" }) {
		return nil, &userfile.Error{File: name, Line: 1, Problem: "lists no provider", Fix: listingFix}
	}
	for i, p := range listed {
		listed[i].ID, listed[i].Name = strings.ToLower(strings.TrimSpace(p.ID)), strings.TrimSpace(p.Name)
		listed[i].BaseURL, listed[i].Model = strings.TrimRight(strings.TrimSpace(p.BaseURL),
			"/"), strings.TrimSpace(
			p.Model,
		)
	}
	return listed, err
}

// parseCatwalk leaves the list's default headers out, since they identify another product.
func parseCatwalk(name string, data []byte) ([]providers.Provider, error) {
	var entries []struct {
		ID, Name, Type string
		Endpoint       string `json:"api_endpoint"`
		Key            string `json:"api_key"`
		Model          string `json:"default_small_model_id"`
	}
	err := userfile.JSON(name, data, &entries, listingFix)
	var listed []providers.Provider
	for _, e := range entries {
		p := providers.Provider{
			ID:      e.ID,
			Name:    e.Name,
			Type:    providers.Type(strings.ToLower(e.Type)),
			BaseURL: e.Endpoint,
			Model:   e.Model,
		}
		if variable, isVariable := strings.CutPrefix(e.Key, "$"); isVariable {
			p.Key.Env = strings.Trim(variable, "{}")
		}
		listed = append(listed, p)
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
		Models         map[string]json.RawMessage
	}
	err := userfile.JSON(name, data, &entries, listingFix)
	var listed []providers.Provider
	for _, id := range slices.Sorted(maps.Keys(entries)) {
		e := entries[id]
		p := providers.Provider{ID: id, Name: e.Name, BaseURL: e.API}
		if e.NPM != "" || e.API != "" {
			p.Type = cmp.Or(sdkTypes[e.NPM], providers.TypeOpenAICompat)
		}
		if i := slices.IndexFunc(e.Env, func(v string) bool {
			return len(e.Env) == 1 || strings.HasSuffix(v, "API_KEY") || strings.Contains(v, "TOKEN")
		}); i >= 0 {
			p.Key.Env = e.Env[i]
		}
		if len(e.Models) > 0 {
			p.Model = slices.Min(slices.Collect(maps.Keys(e.Models)))
		}
		listed = append(listed, p)
	}
	return listed, err
}
