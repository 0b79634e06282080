package cassettes

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/cassettes/internal/foreign"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

const (
	// MaxFileSize is the size limit of a cassette, in bytes.
	MaxFileSize = 8 << 20

	vcrVersion = 1
	// A file is in richFormat only while it has memories or sources, so that a release which does not know them asks
	// for an upgrade.
	plainFormat, richFormat = 1, 2
	// checklist numbers the rules of derivation under which a cassette's answers were first judged. A file with no
	// number is from the first.
	checklist = 2
	restore   = "restore it from version control, or delete it and record again"
)

type header struct {
	Format    int            `yaml:"format"`
	Type      providers.Type `yaml:"type"`
	BaseURL   string         `yaml:"base_url"`
	Exchanges int            `yaml:"exchanges"`
	Checklist int            `yaml:"checklist"`
}

// A storedFile is the whole of a cassette's file.
type storedFile struct {
	Version      int     `yaml:"version"`
	Header       header  `yaml:"probeaudit"`
	Remembered   []entry `yaml:"remembered"`
	Interactions []entry `yaml:"interactions"`
}

// An entry has the fields of a go-vcr interaction that we fill in, and our own block.
type entry struct {
	Request struct {
		Method  string      `yaml:"method"`
		URL     string      `yaml:"url"`
		Headers http.Header `yaml:"headers"`
		Body    string      `yaml:"body"`
		Form    url.Values  `yaml:"form"`
	} `yaml:"request"`
	Response struct {
		Code     int         `yaml:"code"`
		Headers  http.Header `yaml:"headers"`
		Body     string      `yaml:"body"`
		Duration string      `yaml:"duration"`
	} `yaml:"response"`
	Label struct {
		Probe      providers.Probe   `yaml:"probe"`
		Credential values.Credential `yaml:"credential"`
		Failure    core.Failure      `yaml:"failure"`
		LeftOut    string            `yaml:"left_out"`
		Reading    note              `yaml:"reading"`
		Origin     values.Origin     `yaml:"origin"`
		Basis      values.Basis      `yaml:"basis"`
		Source     string            `yaml:"source"`
		Recorded   string            `yaml:"recorded"`
		Junk       struct {
			Code int `yaml:"code"`
			note `yaml:",inline"`
		} `yaml:"junk"`
	} `yaml:"probeaudit"`
}

// Parse reads a cassette's file. Unlike go-vcr's Load it refuses one that is empty, cut short or of another
// version. An error names the file, the line and the fix.
func Parse(name string, data []byte) (*Cassette, error) {
	root, err := textfile.YAML(name, data, restore)
	if err != nil {
		return nil, err
	}
	head, err := parseHeader(name, root)
	if err != nil {
		return nil, err
	}
	var file storedFile
	if err := textfile.StrictYAML(name, data, &narrowed[storedFile]{&file}, restore); err != nil {
		return nil, err
	}
	list := textfile.Field(root, "interactions")
	c := &Cassette{kind: head.Type, baseURL: head.BaseURL, places: map[exchangeID]int{}, early: head.Checklist == 0}
	for i, e := range file.Interactions {
		exchange, problem := e.exchange()
		if _, isRepeat := c.Find(exchange.Probe, exchange.Credential); isRepeat {
			problem = "repeats the probe and credential of an earlier one"
		}
		if problem != "" {
			return nil, &textfile.Error{
				File:    name,
				Line:    lineOf(list, i),
				Problem: "this exchange " + problem,
				Fix:     restore,
			}
		}
		body := e.Response.Body
		exchange.wordsLost = head.Checklist == 0 &&
			(strings.Contains(body, "{}") || strings.Contains(body, "restated_by"))
		c.add(exchange)
	}
	if len(c.exchanges) != head.Exchanges || len(c.exchanges) == 0 {
		problem := fmt.Sprintf("holds %d exchanges and announces %d, so it was cut short or badly merged",
			len(c.exchanges), head.Exchanges)
		return nil, &textfile.Error{File: name, Line: list.Line, Problem: problem, Fix: restore}
	}
	memories, err := parseMemories(name, file.Remembered, textfile.Field(root, "remembered"))
	if err != nil {
		return nil, err
	}
	return c.Remembering(memories), nil
}

// lineOf returns the line of a list's item, or that of the list if it is an alias.
func lineOf(list *yaml.Node, i int) int {
	if i < len(list.Content) {
		return list.Content[i].Line
	}
	return list.Line
}

func parseMemories(name string, entries []entry, list *yaml.Node) (memories []Memory, err error) {
	for i, e := range entries {
		exchange, problem := e.exchange()
		if problem == "" && exchange.Credential != values.Good {
			problem = "is not a good key's"
		}
		if problem != "" {
			return nil, &textfile.Error{
				File:    name,
				Line:    lineOf(list, i),
				Problem: "this memory " + problem,
				Fix:     restore,
			}
		}
		junk := e.Label.Junk
		memories = append(memories, Memory{exchange, junk.appliedTo(core.Reading{Status: junk.Code})})
	}
	return memories, nil
}

func parseHeader(name string, root *yaml.Node) (head header, err error) {
	version, block := textfile.Field(root, "version"), textfile.Field(root, "probeaudit")
	format := textfile.Field(block, "format")
	refuse := func(node *yaml.Node, problem, fix string) (header, error) {
		return head, &textfile.Error{File: name, Line: node.Line, Problem: problem, Fix: fix}
	}
	const foreign = "upgrade probeaudit, or move the file away and read it with `probeaudit import`"
	switch {
	case version.Value != fmt.Sprint(vcrVersion):
		return refuse(version,
			fmt.Sprintf("has go-vcr version %q, and this probeaudit reads version %d", version.Value, vcrVersion),
			foreign)
	case format.Value == "":
		return refuse(format, "has no probeaudit format number", restore)
	case format.Value != fmt.Sprint(plainFormat) && format.Value != fmt.Sprint(richFormat):
		return refuse(format,
			fmt.Sprintf("is in format %s, and this probeaudit reads up to format %d", format.Value, richFormat),
			"upgrade probeaudit")
	}
	if err := block.Decode(&narrowed[header]{&head}); err != nil {
		return head, textfile.YAMLError(name, err, restore)
	}
	if head.Type == "" || head.BaseURL == "" {
		return refuse(block, "does not say which type and base_url it was recorded for", restore)
	}
	return head, nil
}

func (e entry) exchange() (_ Exchange, problem string) {
	label, code := e.Label, e.Response.Code
	probe, probeErr := providers.ParseProbe(string(label.Probe))
	recorded, dateErr := time.Parse(time.RFC3339, label.Recorded)
	switch {
	case probeErr != nil:
		return Exchange{}, "names no valid probe"
	case !slices.Contains(values.Credentials(), label.Credential):
		return Exchange{}, fmt.Sprintf("has the unknown credential %q", label.Credential)
	case !slices.Contains(origins, label.Origin):
		return Exchange{}, fmt.Sprintf("has the unknown origin %q", label.Origin)
	case label.Basis != "" && !slices.Contains(values.Bases(), label.Basis):
		return Exchange{}, fmt.Sprintf("has the unknown basis %q", label.Basis)
	case dateErr != nil:
		return Exchange{}, "has no date of the form 2026-01-31T12:00:00Z"
	case label.Failure == "" && (code < 100 || code > 999), label.Failure != "" && code != 0:
		return Exchange{}, "needs either an HTTP status as its code, or code 0 and a failure"
	case (label.LeftOut != "") != label.Reading.isWhole():
		return Exchange{}, "needs both left_out and a reading with a known signal and grounds, or neither"
	}
	answer := core.Answer{
		Status:  code,
		Header:  foreign.Canonical(e.Response.Headers),
		Body:    []byte(e.Response.Body),
		Failure: label.Failure,
	}
	reading := core.Read(answer)
	if label.LeftOut != "" {
		reading = label.Reading.appliedTo(reading)
	}
	return Exchange{
		Probe:      probe,
		Credential: label.Credential,
		Origin:     label.Origin,
		Recorded:   recorded,
		Request: core.Request{
			Method: probe.Method(),
			URL:    e.Request.URL,
			Header: foreign.Canonical(e.Request.Headers),
			Body:   e.Request.Body,
		},
		Answer:  answer,
		Reading: readingFor(label.Credential, reading),
		LeftOut: label.LeftOut,
		Basis:   label.Basis,
		Source:  label.Source,
	}, ""
}
