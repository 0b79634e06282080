package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/providers"
)

// endpointFlags describe a provider that has no file yet.
type endpointFlags struct {
	baseURL, kind, model, auth string
	probes, headers            []string
}

func (f *endpointFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.baseURL, "base-url", "", "the API's `address`, as pasted, or '${VARIABLE}'")
	flags.StringVar(&f.kind, "type", "", "the provider's `type` (default openai-compat)")
	flags.StringVar(&f.auth,
		"auth", "", "the `place` of the key, such as 'x-api-key: KEY' or '?api_key=KEY'; KEY is literal")
	flags.StringArrayVar(&f.headers,
		"header", nil, "a `header` to send, as 'Name: value' or 'Name: ${VARIABLE}'; repeatable")
	flags.StringVar(&f.model, "model", "", "a real model's `id`")
	flags.StringArrayVar(&f.probes,
		"probe", nil, "a `probe` to try before the type's, such as 'GET /credits'; repeatable")
}

func (f endpointFlags) provider(id string) (providers.Provider, error) {
	p := providers.Provider{
		ID:      id,
		BaseURL: f.baseURL,
		Type:    providers.Type(strings.ToLower(strings.TrimSpace(f.kind))),
	}
	return f.laidOver(p)
}

// laidOver lays --auth, --header, --model and --probe over a provider's own. Errors quote neither of the first two,
// which may hold a key.
func (f endpointFlags) laidOver(p providers.Provider) (_ providers.Provider, err error) {
	p.Model = cmp.Or(strings.TrimSpace(f.model), p.Model)
	var probes []providers.Probe
	for _, typed := range f.probes {
		probe, err := parseProbeFlag(typed)
		if err != nil {
			return p, err
		}
		probes = append(probes, probe)
	}
	p.Probes = append(probes, p.Probes...)
	if f.auth != "" {
		if p.Auth, err = providers.ParseAuth(f.auth); err != nil {
			return p, fmt.Errorf("--auth: %w", err)
		}
	}
	for _, typed := range f.headers {
		name, value, hasColon := strings.Cut(typed, ":")
		if !hasColon {
			return p, errors.New("--header takes a name and a value; write it like --header 'X-Team: blue'")
		}
		p = audit.WithHeaders(p, map[string]string{strings.TrimSpace(name): strings.TrimSpace(value)})
	}
	return p, nil
}

func parseProbeFlag(typed string) (providers.Probe, error) {
	probe, err := providers.ParseProbe(typed)
	if err != nil {
		return "", fmt.Errorf("%w; write it like --probe 'GET /credits'", err)
	}
	return probe, nil
}
