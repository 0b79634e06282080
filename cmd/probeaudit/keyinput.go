package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// keyFromVariable returns the key that --key-env names.
func keyFromVariable(name string, getenv func(string) string) (*keys.Credential, error) {
	value := getenv(name)
	switch key := keys.Given("variable "+name, value); {
	case key.Code == keys.OK:
		return &key, nil
	case providers.LooksLikeKey(name) || strings.ContainsAny(name, "-. "):
		return nil, errors.New("--key-env takes the name of a variable, such as ACME_API_KEY, and never the key itself")
	}
	return nil, fmt.Errorf("the variable %s is not set, or is empty; export the key in it", name)
}
