package export

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"go/token"
	"io"
	"strings"
	"text/template"

	"github.com/probeaudit/probeaudit/report/values"
)

//go:embed templates
var exportFiles embed.FS

// Formats returns the formats that Write knows.
func Formats() []string { return []string{"json", "schema", "go", "crush"} }

// Write writes the providers' policies for other programs: as JSON, as that JSON's schema, as a Go file in the
// given package, or as lists for the Crush coding agent. A policy that the evidence contradicts is exported as
// unsupported.
func Write(w io.Writer, results []values.Assessment, as, goPackage string) error {
	all := []exported{}
	for _, p := range results {
		all = append(all, spellOut(p))
	}
	switch as {
	case "json":
		return values.WriteJSON(w, struct {
			Schema    int        `json:"schema"`
			Providers []exported `json:"providers"`
		}{values.Schema, all})
	case "schema":
		schema, err := exportFiles.ReadFile("templates/schema.json")
		if err == nil {
			_, err = w.Write(schema)
		}
		return err
	case "go":
		if !token.IsIdentifier(goPackage) {
			return fmt.Errorf("%q is not a Go package's name; use one such as keycheck", goPackage)
		}
		return writeGo(w, "keycheck.go.tmpl", struct {
			Package   string
			Providers []exported
		}{goPackage, all})
	case "crush":
		return writeGo(w, "crush.go.tmpl", sortForCrush(all))
	}
	return fmt.Errorf("unknown export format %q; use one of %s", as, strings.Join(Formats(), ", "))
}

func writeGo[T any](w io.Writer, name string, data T) error {
	source, err := template.ParseFS(exportFiles, "templates/"+name)
	if err != nil {
		return err
	}
	var b bytes.Buffer
	if err := source.Execute(&b, data); err != nil {
		return err
	}
	formatted, err := format.Source(b.Bytes())
	if err == nil {
		_, err = w.Write(formatted)
	}
	return err
}
