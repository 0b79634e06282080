package report

import (
	_ "embed" // for the page
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

//go:embed page.html
var pageTemplate string

// A mark is how a cell of the matrix looks. Its symbol says in black and white what its colour says.
type mark struct{ Class, Symbol, Meaning string }

var (
	markRejected  = mark{"rejected", "■", "key rejected"}
	markPassed    = mark{"passed", "●", "good key let in"}
	markOpen      = mark{"open", "▲", "bad key, or none, let in"}
	markTransient = mark{"transient", "◌", "outage or block"}
	markCarried   = mark{"carried", "↺", "carried over from the cassette"}
	markOther     = mark{"other", "–", "something else"}
)

func markOf(a values.Answer) mark {
	letIn := a.Signal == core.OK ||
		a.Probe.IsPost() && providers.ClassifyOpenAIChatMalformed.Classify(a.Reading()) == providers.Valid
	switch {
	case a.CarriedOver:
		return markCarried
	case a.Signal == core.KeyRejected:
		return markRejected
	case a.Signal.Transient():
		return markTransient
	case letIn && a.Credential == values.Good:
		return markPassed
	case letIn:
		return markOpen
	}
	return markOther
}

type pageCell struct {
	Mark          mark
	Status, Title string
	// Date is set if the answer is carried over.
	Date string
}

type pageProbe struct {
	Name   providers.Probe
	Chosen bool
	Cells  []pageCell // one for each credential
}

type pageProvider struct {
	Provider
	OldPolicy           providers.Policy
	Verdict, Dated      string
	Matrix              []pageProbe
	Remarks             []values.Remark
	Effective, Harmless []values.Change
}

func pageProviderOf(p Provider) pageProvider {
	oldPolicy := p.Policy
	p = p.asSaved()
	view := pageProvider{
		Provider: p, OldPolicy: oldPolicy, Verdict: p.shownVerdict(), Dated: p.Assessment().Dated(),
		Remarks: p.remarks(),
	}
	view.Effective, view.Harmless = p.effectiveChanges(), p.harmlessChanges()
	credentials := values.Credentials()
	answersTo := map[providers.Probe][]values.Answer{}
	for _, a := range p.Answers {
		answersTo[a.Probe] = append(answersTo[a.Probe], a)
	}
	for _, probe := range p.Probes() {
		row := pageProbe{Name: probe, Chosen: probe == p.Policy.Probe, Cells: make([]pageCell, len(credentials))}
		for _, a := range answersTo[probe] {
			// The merge keeps the old answer through an outage, but the matrix shows what came just now.
			isItsChange := func(c values.Change) bool {
				return c.After.Probe == probe && c.After.Credential == a.Credential
			}
			if i := slices.IndexFunc(p.Changes, isItsChange); i >= 0 {
				a = p.Changes[i].After
			}
			cell := pageCell{
				Mark:   markOf(a),
				Status: strconv.Itoa(a.Status),
				Title:  string(a.Credential) + ": " + a.Labelled(),
			}
			if a.CarriedOver {
				cell.Date = a.Recorded
			}
			if a.Status == 0 {
				cell.Status = "fail"
			}
			row.Cells[slices.Index(credentials, a.Credential)] = cell
		}
		view.Matrix = append(view.Matrix, row)
	}
	return view
}

// A page is what page.html shows.
type page struct {
	Command, Version string
	Tallies          []tally
	Caveats          []string
	Marks            []mark
	Credentials      []values.Credential
	Providers        []pageProvider
	// Changed are those whose policy changed, or an answer that has an effect.
	Changed []pageProvider
}

// writeHTML writes one page that loads nothing else.
func (r Report) writeHTML(w io.Writer) error {
	functions := template.FuncMap{
		"text": terminal.Text, "labelled": values.Answer.Labelled, "class": strings.NewReplacer(" ", "-").Replace,
	}
	layout, err := template.New("page").Funcs(functions).Parse(pageTemplate)
	if err != nil {
		return err
	}
	view := page{
		Command: r.Command, Version: r.Version, Tallies: r.tallies(), Caveats: r.caveats(),
		Marks:       []mark{markRejected, markPassed, markOpen, markTransient, markOther, markCarried},
		Credentials: values.Credentials(),
	}
	for _, p := range r.worstFirst() {
		shown := pageProviderOf(p)
		view.Providers = append(view.Providers, shown)
		if p.NewPolicy != nil || len(shown.Effective) > 0 {
			view.Changed = append(view.Changed, shown)
		}
	}
	return layout.Execute(w, view)
}
