package export

import (
	"embed"
	"fmt"
	"go/format"
	"go/token"
	"io"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/export/bundle"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
	"github.com/probeaudit/probeaudit/internal/values"
)

//go:embed templates
var exportFiles embed.FS

// Formats returns the formats that Write knows.
func Formats() []string {
	return []string{"json", "schema", "go", "crush", "typescript", "python", "vectors"}
}

// Write writes the providers' policies for other programs, in one of the Formats. A Go file is in the given package.
// A policy that the evidence contradicts is exported as unsupported.
func Write(w io.Writer, results []values.Assessment, as, goPackage string) error {
	all := spellOutAll(results)
	var source []byte
	var err error
	switch as {
	case "json":
		return values.WriteJSON(w, struct {
			Schema    int        `json:"schema"`
			Generated string     `json:"generated"`
			Providers []exported `json:"providers"`
			Rules     Book       `json:"rules"`
		}{values.Schema, mark, all, Rules()})
	case "vectors":
		return writeVectors(w)
	case "schema":
		source, err = exportFiles.ReadFile("templates/schema.json")
	case "typescript":
		source, err = typeScript.port(all)
	case "python":
		source, err = python.port(all)
	case "go":
		if !token.IsIdentifier(goPackage) {
			return fmt.Errorf("%q is not a Go package's name; use one such as keycheck", goPackage)
		}
		source, err = bundle.Export(goPackage, golang.policies(all))
	case "crush":
		source, err = formatted(sortForCrush(all).source())
	default:
		return fmt.Errorf("unknown export format %q; use one of %s", as, strings.Join(Formats(), ", "))
	}
	if err == nil {
		_, err = w.Write(source)
	}
	return err
}

func formatted(goSource []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return format.Source(goSource)
}

func writeVectors(w io.Writer) error {
	var described []exported
	for _, p := range vectors.Providers() {
		a := values.Assessment{ID: p.ID, Facts: p, Policy: p.Policy.Effective(), MatchesPolicy: true}
		if p.Retired != "" {
			a.Reason = core.ReasonRetired
		}
		described = append(described, spellOut(a))
	}
	return values.WriteJSON(w, struct {
		Schema        int                    `json:"schema"`
		Evidence      values.Origin          `json:"evidence"`
		Providers     []exported             `json:"providers"`
		Cases         []vectors.Case         `json:"cases"`
		EndpointCases []vectors.EndpointCase `json:"endpoint_cases"`
		AddressCases  []vectors.EndpointCase `json:"address_cases"`
	}{values.Schema, values.Simulated, described, vectors.Cases(), vectors.EndpointCases(), vectors.AddressCases()})
}
