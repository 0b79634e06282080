package report

import (
	"io"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report/internal/document"
	"github.com/probeaudit/probeaudit/report/internal/export"
	"github.com/probeaudit/probeaudit/report/internal/terminal"
	"github.com/probeaudit/probeaudit/report/values"
)

// These released names are aliases for those of the packages below this one.

type (
	// A Derivation is what the evidence says about a provider.
	Derivation = values.Derivation
	// A Confidence says whether a good key has shown that a probe passes it.
	Confidence = values.Confidence
	// Evidence is the weakest origin among a provider's answers: simulated, imported or live.
	//
	// Deprecated: Use [providers.Origin], which is the same type.
	Evidence = providers.Origin
	// An Answer is what one credential got from one probe.
	Answer = values.Answer
	// A Change is an answer whose reading is not the one on record.
	Change = values.Change
	// A Drift says how fresh answers bear on a provider's policy.
	Drift = values.Drift
	// A Remark is something that the maintainer should know, and the command that deals with it.
	Remark = values.Remark
)

// The confidences.
const (
	Confirmed  = values.Confirmed
	BadKeyOnly = values.BadKeyOnly
)

// Simulated is the kind of evidence that every report singles out.
//
// Deprecated: Use [providers.Simulated].
const Simulated = providers.Simulated

// The kinds of drift, from the worst to the best.
const (
	DriftUnsafe       = values.DriftUnsafe
	DriftChanged      = values.DriftChanged
	DriftInconclusive = values.DriftInconclusive
	DriftNone         = values.DriftNone
)

// JSON writes a value as indented JSON.
func JSON[T any](w io.Writer, value T) error { return values.WriteJSON(w, value) }

// Text makes a string safe to show anywhere: one line, with no control characters or terminal escapes.
func Text(raw string) string { return terminal.Text(raw) }

// Table writes a table that fits 100 columns. It uses colour only on a terminal, and not if NO_COLOR is set.
func Table(w io.Writer, header []string, rows [][]string) error {
	return terminal.Table(w, header, rows)
}

// Paragraph returns text as lines that fit 100 columns, the first after lead and the others indented to match.
func Paragraph(lead, text string) string { return terminal.Paragraph(lead, text) }

// Progress returns a function that shows, on a terminal, how many providers are done. Elsewhere it is nil.
func Progress(w io.Writer) func(done, total int) { return terminal.Progress(w) }

// ExportFormats returns the formats that Export writes.
func ExportFormats() []string { return export.Formats() }

// Export writes the providers' policies for other programs, in one of the ExportFormats. A Go file is in goPackage.
// A policy that the evidence contradicts is exported as unsupported.
func Export(w io.Writer, results []Provider, as Format, goPackage string) error {
	return export.Write(w, assessments(results), string(as), goPackage)
}

// IsExport reports whether a file bears the mark of a generated export.
func IsExport(file []byte) bool { return export.HasMark(file) }

// A Validation is a VALIDATION.md whose markers are in order.
type Validation struct{ parsed document.Validation }

// NewValidation returns the document that a workspace starts with.
func NewValidation() Validation { return Validation{document.NewValidation()} }

// ParseValidation finds the markers in a document. An error names the file, the line and the fix.
func ParseValidation(name string, data []byte) (Validation, error) {
	parsed, err := document.ParseValidation(name, data)
	return Validation{parsed}, err
}

// HasMarkers reports whether a document has any marker, whole or not. One that has none needs Adopt.
func HasMarkers(data []byte) bool { return document.HasMarkers(data) }

// Adopt puts markers in the place of a document's hand-written tables, and lists the rows that differ from the
// results. It changes no other byte.
func Adopt(name string, data []byte, results []Provider) (v Validation, differences []string, err error) {
	v.parsed, differences, err = document.Adopt(name, data, assessments(results))
	return v, differences, err
}

// Render returns the document with each table generated from the results. Every byte outside the markers stays.
func (v Validation) Render(results []Provider) []byte { return v.parsed.Render(assessments(results)) }

// IsUnedited reports whether the document has the words that a workspace starts with, whatever its tables hold.
func (v Validation) IsUnedited() bool { return v.parsed.IsUnedited() }
