package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// emit prints a result as JSON if that is the format, and else as text does.
func emit[T any](a *app, value T, text func() error) error {
	a.printed = true
	if a.format == formatJSON {
		return values.WriteJSON(a.stdout, value)
	}
	return text()
}

func (a *app) say(text string) error {
	_, err := io.WriteString(a.stdout, text)
	return err
}

func (a *app) warn(text string) { fmt.Fprint(a.stderr, terminal.Paragraph("warning: ", text)) }

// A versioned is a JSON object with the schema's number as its first field.
type versioned[T any] struct{ object T }

func withSchema[T any](object T) versioned[T] { return versioned[T]{object} }

// listed is the document that holds one list.
func listed[T any](name string, items []T) versioned[map[string][]T] {
	return withSchema(map[string][]T{name: items})
}

func (v versioned[T]) MarshalJSON() ([]byte, error) {
	var fields bytes.Buffer
	if err := values.WriteJSON(&fields, v.object); err != nil {
		return nil, err
	}
	return fmt.Appendf(nil, `{"schema":%d,%s`, report.Schema, bytes.TrimPrefix(fields.Bytes(), []byte("{"))), nil
}

// exitFor returns the exit code for some outcomes: an invalid key outranks an unverified one.
func exitFor(outcomes ...providers.Outcome) error {
	switch {
	case slices.Contains(outcomes, providers.Invalid):
		return exitFinding
	case slices.Contains(outcomes, providers.Unverified):
		return exitInconclusive
	}
	return nil
}

// emitOutcomes is emit for results that have outcomes. It returns the exit code for those.
func emitOutcomes[T any](a *app, value T, outcomes []providers.Outcome, text func() error) error {
	if err := emit(a, value, text); err != nil {
		return err
	}
	return exitFor(outcomes...)
}

// emitAll prints a result for each provider that was asked, and returns the exit code for their outcomes.
func emitAll[T any](a *app, results []T, header []string, rows [][]string, outcomes []providers.Outcome) error {
	if len(results) == 0 {
		fmt.Fprintln(a.stderr,
			"No key was found. Set a provider's variable, or store a key with `probeaudit keys add`.")
		outcomes = append(outcomes, providers.Unverified)
	}
	return emitOutcomes(a, listed("providers", results), outcomes, func() error {
		if len(rows) == 0 {
			return nil
		}
		return terminal.Table(a.stdout, header, rows)
	})
}
