package report

import (
	"encoding/xml"
	"io"
	"strings"

	"github.com/probeaudit/probeaudit/internal/terminal"
)

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string     `xml:"name,attr"`
	Class   string     `xml:"classname,attr"`
	Failure *junitNote `xml:"failure"`
	Error   *junitNote `xml:"error"`
	Skipped *junitNote `xml:"skipped"`
	Output  string     `xml:"system-out,omitempty"`
}

type junitNote struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// writeJUnit writes a test case for each provider, and one for the document. Findings fail, and what could not
// be told is skipped.
func (r Report) writeJUnit(w io.Writer) error {
	suite := junitSuite{Name: "probeaudit " + r.Command}
	class := "probeaudit." + r.Command
	for _, p := range r.Providers {
		c := junitCase{Name: p.ID, Class: class}
		switch {
		case p.Failed():
			c.Failure = &junitNote{terminal.Text(p.Result() + ": " + p.Findings[0].String()), p.Explain()}
			suite.Failures++
		case p.NoAPI:
			c.Skipped, c.Output = &junitNote{Message: "No API answers at its address."}, p.Explain()
			suite.Skipped++
		case p.Undecided() != "":
			c.Skipped, c.Output = &junitNote{Message: p.Undecided()}, p.Explain()
			suite.Skipped++
		default:
			c.Output = p.Explain()
		}
		suite.Cases = append(suite.Cases, c)
	}
	for i, file := range r.Document.withExports() {
		c := junitCase{Name: "VALIDATION.md", Class: class}
		if i > 0 {
			c.Name = terminal.Text(file.Path)
		}
		if file.State == DocumentStale {
			c.Failure = &junitNote{"stale", strings.Join(r.caveats(), "\n")}
			suite.Failures++
		}
		suite.Cases = append(suite.Cases, c)
	}
	return suite.write(w)
}

func (suite junitSuite) write(w io.Writer) error {
	suite.Tests = len(suite.Cases)
	document, err := xml.MarshalIndent(struct {
		XMLName xml.Name   `xml:"testsuites"`
		Suite   junitSuite `xml:"testsuite"`
	}{Suite: suite}, "", "  ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(document)+"\n")
	}
	return err
}
