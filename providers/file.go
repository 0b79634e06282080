package providers

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
)

const (
	// MaxFileSize is the size limit of a provider file, in bytes.
	MaxFileSize = 256 << 10
	fileFormat  = 1
)

// Parse reads a provider file. The base of name, less its extension, must be the provider's id.
// An error names the file, the line and the fix.
func Parse(name string, data []byte) (Provider, error) {
	root, err := textfile.YAML(name, data, "a provider file needs at least id, type and base_url, one on each line")
	if err != nil {
		return Provider{}, err
	}
	d := decoder{lines: map[string]int{"": root.Line}}
	p, err := d.provider(root)
	if want := strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)); err == nil && p.ID == "" {
		err = &fieldError{"id", "id is missing", fmt.Sprintf("add `id: %s`", want)}
	} else if err == nil {
		if err = p.Validate(); err == nil && p.ID != want {
			err = &fieldError{"id", fmt.Sprintf("id %q is not the file's name", p.ID), "make the two the same"}
		}
	}
	var fault *fieldError
	if errors.As(err, &fault) {
		return Provider{}, &textfile.Error{
			File:    name,
			Line:    d.line(fault.field),
			Problem: fault.problem,
			Fix:     fault.fix,
		}
	}
	return p.AsWritten(), nil
}

// A decoder walks a provider file and remembers the line of each field. Its errors quote no value that could be a key.
type decoder struct{ lines map[string]int }

// A setter stores the value of the field at path.
type setter func(path string, value *yaml.Node) error

func (d decoder) line(field string) int {
	for d.lines[field] == 0 {
		field = field[:max(0, strings.LastIndex(field, "."))]
	}
	return d.lines[field]
}

func (d decoder) provider(root *yaml.Node) (p Provider, err error) {
	// A newer format has fields that we do not know, so its number is the first thing to look at.
	for i := 0; i < len(root.Content); i += 2 {
		if name, value := root.Content[i], root.Content[i+1]; name.Value == "format" &&
			value.Value != strconv.Itoa(fileFormat) {
			d.lines["format"] = name.Line
			return p, &fieldError{
				"format",
				fmt.Sprintf("is in format %s, and this probeaudit reads format %d", value.Value, fileFormat),
				"upgrade probeaudit",
			}
		}
	}
	err = d.fields(map[string]setter{
		"format":   text(new(string), nil),
		"id":       text(&p.ID, nil),
		"name":     text(&p.Name, nil),
		"type":     text(&p.Type, strings.ToLower),
		"base_url": text(&p.BaseURL, nil),
		"headers":  d.headers(&p.Headers),
		"auth": d.fields(map[string]setter{
			"header": text(&p.Auth.Header, nil),
			"prefix": authPrefix(&p.Auth.Prefix),
			"query":  text(&p.Auth.Query, nil),
		}),
		"key": d.fields(map[string]setter{
			"env":         text(&p.Key.Env, nil),
			"prefixes":    list(&p.Key.Prefixes, nil),
			"length":      scalar(&p.Key.Length, "a whole number"),
			"other_envs":  list(&p.Key.OtherEnvs, nil),
			"other_kinds": list(&p.Key.OtherKinds, nil),
		}),
		"model":    text(&p.Model, nil),
		"probes":   list(&p.Probes, spellProbe),
		"aliases":  list(&p.Aliases, strings.ToLower),
		"siblings": list(&p.Siblings, strings.ToLower),
		"keyless":  scalar(&p.Keyless, "true or false"),
		"retired":  text(&p.Retired, nil),
		"policy": d.fields(map[string]setter{
			"verdict":    text(&p.Policy.Verdict, strings.ToLower),
			"probe":      text(&p.Policy.Probe, spellProbe),
			"classifier": text(&p.Policy.Classifier, spellClassifier),
			"refusal":    scalar(&p.Policy.Refusal, "an HTTP status, such as 403"),
			"pinned":     text(&p.Policy.Pinned, nil),
		}),
		"note": text(&p.Note, nil),
	})("", root)
	return p, err
}

// each calls set for every field of a mapping that has a value.
func (d decoder) each(path string, node *yaml.Node, set func(name, path string, value *yaml.Node) error) error {
	if node.Kind != yaml.MappingNode {
		return &fieldError{path, path + " must hold `field: value` pairs", "indent them on the lines below it"}
	}
	seen := map[string]bool{}
	for i := 0; i < len(node.Content); i += 2 {
		name, value := node.Content[i].Value, node.Content[i+1]
		child := strings.TrimPrefix(path+"."+name, ".")
		d.lines[child] = node.Content[i].Line
		if seen[strings.ToLower(name)] {
			return &fieldError{child, child + " appears twice", "keep one"}
		}
		seen[strings.ToLower(name)] = true
		if value.Kind == yaml.AliasNode {
			value = value.Alias
		}
		if err := set(name, child, value); err != nil {
			return err
		}
	}
	return nil
}

func (d decoder) fields(setters map[string]setter) setter {
	return func(path string, node *yaml.Node) error {
		return d.each(path, node, func(name, child string, value *yaml.Node) error {
			set, known := setters[name]
			switch {
			case !known:
				return &fieldError{child, fmt.Sprintf("unknown field %q", core.Scrub(child)), oneOf(setters)}
			case value.Tag == "!!null":
				return nil
			}
			return set(child, value)
		})
	}
}

func (d decoder) headers(target *map[string]string) setter {
	return func(path string, node *yaml.Node) error {
		*target = map[string]string{}
		return d.each(path, node, func(name, child string, value *yaml.Node) error {
			var content string
			err := text(&content, nil)(child, value)
			(*target)[name] = content
			return err
		})
	}
}

func text[T ~string](target *T, spell func(string) string) setter {
	return func(path string, value *yaml.Node) error {
		if value.Kind != yaml.ScalarNode {
			return &fieldError{path, path + " must be a single value", "put it in quotes"}
		}
		content := strings.TrimSpace(value.Value)
		if spell != nil {
			content = spell(content)
		}
		*target = T(content)
		return nil
	}
}

// authPrefix keeps the space at a prefix's end, which text would trim.
func authPrefix(target *string) setter {
	return func(path string, value *yaml.Node) error {
		return text(target, func(string) string { return spellPrefix(strings.TrimLeft(value.Value, " ")) })(path, value)
	}
}

// list also takes a single value as a list of one.
func list[T ~string](target *[]T, spell func(string) string) setter {
	return func(path string, value *yaml.Node) error {
		items := value.Content
		if value.Kind != yaml.SequenceNode {
			items = []*yaml.Node{value}
		}
		for _, item := range items {
			var content T
			if text(&content, spell)(path, item) != nil {
				return &fieldError{path, path + " must be a list of plain values", "write it like [one, two]"}
			}
			*target = append(*target, content)
		}
		return nil
	}
}

// scalar reads a number or a truth value, quoted or not.
func scalar[T int | bool](target *T, want string) setter {
	return func(path string, value *yaml.Node) error {
		bare := yaml.Node{Kind: yaml.ScalarNode, Value: strings.ToLower(strings.TrimSpace(value.Value))}
		if value.Kind != yaml.ScalarNode || bare.ShortTag() == "!!float" || bare.Decode(target) != nil {
			return &fieldError{path, path + " has the wrong kind of value", "write " + want}
		}
		return nil
	}
}

func spellProbe(typed string) string {
	if probe, err := ParseProbe(typed); err == nil {
		return string(probe)
	}
	return typed
}

func spellClassifier(typed string) string {
	for _, classifier := range classifiers {
		if strings.EqualFold(typed, string(classifier)) {
			return string(classifier)
		}
	}
	return typed
}
