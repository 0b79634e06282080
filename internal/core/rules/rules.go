package rules

import (
	_ "embed" // for rules.yaml
	"fmt"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/internal/core"
)

//go:embed rules.yaml
var text string

// A File is rules.yaml as it is written.
type File struct {
	Words            map[string]string   `yaml:"words"`
	Fields           map[string][]string `yaml:"fields"`
	Signals          []Rule              `yaml:"signals"`
	SecondHand       []Rule              `yaml:"second_hand"`
	AgainstTheCaller []Rule              `yaml:"against_the_caller"`
	AboutTheBody     []Rule              `yaml:"about_the_body"`
	RealKeyOnly      []Rule              `yaml:"real_key_only"`
}

// A Rule is a core.Rule as it is written, with the answers that it must and must not decide.
type Rule struct {
	core.Rule       `yaml:",inline"`
	Examples        []string `yaml:"examples"`
	Counterexamples []string `yaml:"counterexamples"`
}

// Written returns the content of rules.yaml.
var Written = sync.OnceValue(func() File {
	file, err := Parse(text)
	if err != nil {
		panic(err) // The file is embedded, and its specs load it.
	}
	return file
})

// Parse reads a text in the format of rules.yaml.
func Parse(text string) (file File, err error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	decoder.KnownFields(true)
	if err := decoder.Decode(&file); err != nil {
		return File{}, fmt.Errorf("rules.yaml: %w", err)
	}
	return file, nil
}
