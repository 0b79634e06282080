package standin

import (
	"bytes"
	"cmp"
	_ "embed" // for the facts
	"fmt"
	"net/http"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

//go:embed facts.yaml
var factsFile []byte

type facts struct {
	Sources map[string]string
	Answers map[string]audittest.Reply
	Facts   []fact
}

// A fact names the answers that some providers give on one probe.
type fact struct {
	Providers               []string
	Probe                   providers.Probe
	Bad, Good, None, Anyone string
	Source, Measured        string
	Basis                   values.Basis
}

func readFacts() (file facts, err error) {
	decoder := yaml.NewDecoder(bytes.NewReader(factsFile))
	decoder.KnownFields(true)
	if err := decoder.Decode(&file); err != nil {
		return file, fmt.Errorf("facts.yaml: %w", err)
	}
	for i, f := range file.Facts {
		if file.Sources[f.Source] == "" || !slices.Contains(values.Bases(), f.Basis) {
			return file, fmt.Errorf("facts.yaml: fact %d needs a source from sources, and a basis from %v",
				i+1, values.Bases())
		}
		for _, name := range []string{f.Bad, f.Good, f.None, f.Anyone} {
			if _, known := file.Answers[name]; !known && name != "" {
				return file, fmt.Errorf("facts.yaml: fact %d names the unknown answer %q; add it under answers",
					i+1, name)
			}
		}
	}
	return file, nil
}

// Scripts returns a script for each provider that anything is known about.
func Scripts() (map[string]audittest.Script, error) {
	file, err := readFacts()
	set := func(cell *audittest.Reply, name string) {
		if reply, known := file.Answers[name]; known {
			if reply.Status == http.StatusTooManyRequests {
				reply.Header = http.Header{"Retry-After": {"0"}}
			}
			*cell = reply
		}
	}
	scripts := map[string]audittest.Script{}
	for _, f := range file.Facts {
		for _, id := range f.Providers {
			if scripts[id] == nil {
				scripts[id] = audittest.Script{}
			}
			probe, _, _ := strings.Cut(string(f.Probe), "?") // A script's routes have no query.
			route := scripts[id][providers.Probe(probe)]
			set(&route.Keys, f.Bad)
			set(&route.Good, f.Good)
			set(&route.None, f.None)
			set(&route.Any, f.Anyone)
			scripts[id][providers.Probe(probe)] = route
		}
	}
	return scripts, err
}

// cite returns the basis and the source of the fact that gives the answer to one request.
func (file facts) cite(id string, probe providers.Probe, credential values.Credential) audit.Citation {
	for _, f := range file.Facts {
		answers := map[values.Credential]string{
			values.Good: f.Good, values.None: f.None, values.Junk: f.Bad, values.Decoy: f.Bad,
		}
		if f.Probe == probe && slices.Contains(f.Providers, id) && cmp.Or(answers[credential], f.Anyone) != "" {
			return f.citation()
		}
	}
	return audit.Citation{Basis: values.BasisAssumed}
}

func (f fact) citation() audit.Citation {
	if f.Measured == "" {
		return audit.Citation{Basis: f.Basis, Source: f.Source}
	}
	return audit.Citation{Basis: f.Basis, Source: f.Source + ", measured " + f.Measured}
}
