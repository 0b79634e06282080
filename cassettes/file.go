package cassettes

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/cassettes/internal/foreign"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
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

// An entry has the fields of a go-vcr interaction that we fill in, and our own block.
type entry struct {
	Request struct {
		Method  string      `yaml:"method"`
		URL     string      `yaml:"url"`
		Headers http.Header `yaml:"headers"`
		Body    string      `yaml:"body"`
	} `yaml:"request"`
	Response struct {
		Code    int         `yaml:"code"`
		Headers http.Header `yaml:"headers"`
		Body    string      `yaml:"body"`
	} `yaml:"response"`
	Label struct {
		Probe      providers.Probe      `yaml:"probe"`
		Credential providers.Credential `yaml:"credential"`
		Failure    providers.Failure    `yaml:"failure"`
		LeftOut    string               `yaml:"left_out"`
		Reading    note                 `yaml:"reading"`
		Origin     providers.Origin     `yaml:"origin"`
		Basis      providers.Basis      `yaml:"basis"`
		Source     string               `yaml:"source"`
		Recorded   string               `yaml:"recorded"`
		Junk       struct {
			Code int `yaml:"code"`
			note `yaml:",inline"`
		} `yaml:"junk"`
	} `yaml:"probeaudit"`
}

// Parse reads a cassette's file. Unlike go-vcr's Load it refuses one that is empty, cut short or of another
// version. An error names the file, the line and the fix.
func Parse(name string, data []byte) (*Cassette, error) {
	root, err := userfile.YAML(name, data, restore)
	if err != nil {
		return nil, err
	}
	head, err := parseHeader(name, root)
	if err != nil {
		return nil, err
	}
	if unknown := unknownField(root, ""); unknown != nil {
		return nil, &userfile.Error{
			File:    name,
			Line:    unknown.Line,
			Problem: fmt.Sprintf("unknown field %q", unknown.Value),
			Fix:     restore,
		}
	}
	list := userfile.Field(root, "interactions")
	var exchanges []Exchange
	for _, node := range list.Content {
		var e entry
		if err := node.Decode(&e); err != nil {
			return nil, userfile.YAMLError(name, err, restore)
		}
		exchange, problem := e.exchange()
		if problem == "" &&
			slices.ContainsFunc(exchanges,
				func(e Exchange) bool { return e.Probe == exchange.Probe && e.Credential == exchange.Credential }) {
			problem = "repeats the probe and credential of an earlier one"
		}
		if problem != "" {
			return nil, &userfile.Error{File: name, Line: node.Line, Problem: "this exchange " + problem, Fix: restore}
		}
		body := e.Response.Body
		exchange.wordsLost = head.Checklist == 0 &&
			(strings.Contains(body, "{}") || strings.Contains(body, "restated_by"))
		exchanges = append(exchanges, exchange)
	}
	if len(exchanges) != head.Exchanges || len(exchanges) == 0 {
		problem := fmt.Sprintf("holds %d exchanges and announces %d, so it was cut short or badly merged",
			len(exchanges), head.Exchanges)
		return nil, &userfile.Error{File: name, Line: list.Line, Problem: problem, Fix: restore}
	}
	c := &Cassette{kind: head.Type, baseURL: head.BaseURL, exchanges: exchanges}
	c.early = head.Checklist == 0
	c.memories, err = parseMemories(name, userfile.Field(root, "remembered"))
	if err != nil {
		return nil, err
	}
	return c, nil
}

func parseMemories(name string, list *yaml.Node) (memories []Memory, err error) {
	for _, node := range list.Content {
		var e entry
		if err := node.Decode(&e); err != nil {
			return nil, userfile.YAMLError(name, err, restore)
		}
		exchange, problem := e.exchange()
		if problem == "" && exchange.Credential != providers.Good {
			problem = "is not a good key's"
		}
		if problem != "" {
			return nil, &userfile.Error{File: name, Line: node.Line, Problem: "this memory " + problem, Fix: restore}
		}
		junk := e.Label.Junk
		memories = append(memories, Memory{exchange, junk.appliedTo(providers.Reading{Status: junk.Code})})
	}
	return memories, nil
}

func parseHeader(name string, root *yaml.Node) (head header, err error) {
	version, block := userfile.Field(root, "version"), userfile.Field(root, "probeaudit")
	format := userfile.Field(block, "format")
	refuse := func(node *yaml.Node, problem, fix string) (header, error) {
		return head, &userfile.Error{File: name, Line: node.Line, Problem: problem, Fix: fix}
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
	if err := block.Decode(&head); err != nil {
		return head, userfile.YAMLError(name, err, restore)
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
	case !slices.Contains(providers.Credentials(), label.Credential):
		return Exchange{}, fmt.Sprintf("has the unknown credential %q", label.Credential)
	case !slices.Contains(origins, label.Origin):
		return Exchange{}, fmt.Sprintf("has the unknown origin %q", label.Origin)
	case label.Basis != "" && !slices.Contains(providers.Bases(), label.Basis):
		return Exchange{}, fmt.Sprintf("has the unknown basis %q", label.Basis)
	case dateErr != nil:
		return Exchange{}, "has no date of the form 2026-01-31T12:00:00Z"
	case label.Failure == "" && (code < 100 || code > 999), label.Failure != "" && code != 0:
		return Exchange{}, "needs either an HTTP status as its code, or code 0 and a failure"
	case (label.LeftOut != "") != label.Reading.isWhole():
		return Exchange{}, "needs both left_out and a reading with a known signal and grounds, or neither"
	}
	answer := providers.Answer{
		Status:  code,
		Header:  foreign.Canonical(e.Response.Headers),
		Body:    []byte(e.Response.Body),
		Failure: label.Failure,
	}
	reading := providers.Read(answer)
	if label.LeftOut != "" {
		reading = label.Reading.appliedTo(reading)
	}
	return Exchange{
		Probe:      probe,
		Credential: label.Credential,
		Origin:     label.Origin,
		Recorded:   recorded,
		Request: providers.Request{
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

// knownFields lists the fields of each mapping by its path. Mappings that are not listed, the headers, may hold any.
var knownFields = map[string][]string{
	"":                       {"version", "probeaudit", "remembered", "interactions"},
	".probeaudit":            {"format", "type", "base_url", "exchanges", "checklist"},
	".interactions":          {"request", "response", "probeaudit"},
	".interactions.request":  {"method", "url", "headers", "body", "form"},
	".interactions.response": {"code", "headers", "body", "duration"},
	".interactions.probeaudit": {
		"probe",
		"credential",
		"failure",
		"left_out",
		"reading",
		"basis",
		"source",
		"origin",
		"recorded",
		"junk",
	},
	".interactions.probeaudit.junk":    {"code", "signal", "grounds", "doubtful"},
	".interactions.probeaudit.reading": {"signal", "grounds", "doubtful", "rule"},
}

func unknownField(node *yaml.Node, path string) *yaml.Node {
	known := knownFields[strings.Replace(path, ".remembered", ".interactions", 1)]
	for i, child := range node.Content {
		var unknown *yaml.Node
		switch {
		case known == nil:
		case node.Kind == yaml.SequenceNode:
			unknown = unknownField(child, path)
		case i%2 == 1:
			unknown = unknownField(child, path+"."+node.Content[i-1].Value)
		case !slices.Contains(known, child.Value):
			unknown = child
		}
		if unknown != nil {
			return unknown
		}
	}
	return nil
}
