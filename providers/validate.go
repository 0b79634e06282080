package providers

import (
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
)

// A fieldError is a fault in one field of a provider. Parse turns the field into a line number.
type fieldError struct{ field, problem, fix string }

func (e *fieldError) Error() string { return e.problem + "; " + e.fix }

var (
	idPattern     = lazy(`^[a-z0-9][a-z0-9._-]*$`)
	envPattern    = lazy(`^[A-Za-z_][A-Za-z0-9_]*$`)
	headerPattern = lazy("^[A-Za-z0-9!#$%&'*+.^_`|~-]+$")
)

const (
	maxIDLength = 64
)

// ValidateID checks that id can name a provider, and so its files.
func ValidateID(id string) error {
	if len(id) > maxIDLength || !idPattern().MatchString(id) || strings.Contains(id, "..") {
		if core.MayBeKey(id) {
			id = core.Redacted
		}
		return &fieldError{"id", fmt.Sprintf("%q is not a provider id", id),
			"use up to 64 lower-case letters, digits, - . and _, starting with a letter or digit"}
	}
	return nil
}

// Validate reports the first thing that is wrong with a provider, and how to mend it.
func (p Provider) Validate() error {
	if err := ValidateID(p.ID); err != nil {
		return err
	}
	return p.validateUse()
}

// validateUse checks everything but the id, which a caller's own provider value does not need.
func (p Provider) validateUse() error {
	checks := []func() *fieldError{
		p.checkAddress, func() *fieldError { return checkAuth(p.Auth) },
		p.checkHeaders, p.checkKey, p.checkOtherIDs, p.checkProbes, p.checkPolicy,
		p.checkRetired,
	}
	for _, check := range checks {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func oneOf[K ~string, V any](table map[K]V) string {
	return oneOfThese(slices.Sorted(maps.Keys(table)))
}

func oneOfThese[T ~string](choices []T) string {
	var names []string
	for _, name := range choices {
		names = append(names, string(name))
	}
	return "use one of " + strings.Join(names, ", ")
}

func (p Provider) checkAddress() *fieldError {
	const example = "write it like `base_url: https://api.example.com/v1`"
	if _, known := types[p.Type]; p.Type == "" {
		return &fieldError{"type", "type is missing", oneOf(types)}
	} else if !known {
		return &fieldError{"type", fmt.Sprintf("unknown type %q", p.Type), oneOf(types)}
	}
	if p.BaseURL == "" {
		if len(p.Candidates()) > 0 || p.Policy.Probe != "" {
			return &fieldError{"base_url", "base_url is missing", example}
		}
	} else if err := core.CheckBaseURL(p.BaseURL); err != nil {
		return &fieldError{"base_url", err.Error(), example}
	}
	return nil
}

func (p Provider) checkHeaders() *fieldError {
	for _, name := range slices.Sorted(maps.Keys(p.Headers)) {
		field := "headers." + name
		switch {
		case !headerPattern().MatchString(name) || strings.ContainsFunc(p.Headers[name], isControl):
			return &fieldError{
				field,
				fmt.Sprintf("header %q cannot be sent", name),
				"use a plain name and a one-line value",
			}
		case strings.EqualFold(name, p.KeyPlace().Header),
			p.Auth == Auth{} && strings.EqualFold(name, "x-goog-api-key"):
			return &fieldError{
				field,
				"header " + name + " carries the key under test",
				"remove it, and name the key's variable in key.env",
			}
		case strings.EqualFold(name, "User-Agent"):
			return &fieldError{field, "header User-Agent is always probeaudit's own", "remove it"}
		}
	}
	return nil
}

func isControl(r rune) bool { return r < ' ' || r == 0x7f }

func isNoPrefix(text string) bool {
	return text == "" || !core.IsVisibleASCII(text) || core.LooksLikeKey(text)
}

func (p Provider) checkKey() *fieldError {
	switch {
	case p.Key.Env != "" && isNoVariable(p.Key.Env):
		return &fieldError{
			"key.env",
			"key.env is not a variable's name",
			"write a name such as ACME_API_KEY, never the key itself",
		}
	case slices.ContainsFunc(p.Key.OtherEnvs, isNoVariable):
		return &fieldError{
			"key.other_envs",
			"key.other_envs holds something that is not a variable's name",
			"list names such as ACME_TOKEN, never a key",
		}
	case slices.ContainsFunc(p.Key.OtherKinds, isNoPrefix):
		return &fieldError{
			"key.other_kinds",
			"key.other_kinds holds something that is not a prefix",
			"list only the public beginnings of credentials, such as eyJ",
		}
	case p.Key.Length < 0 || p.Key.Length > core.MaxKeyLength:
		return &fieldError{
			"key.length",
			"key.length is out of range",
			fmt.Sprintf("use a number up to %d", core.MaxKeyLength),
		}
	case slices.ContainsFunc(p.Key.Prefixes, isNoPrefix):
		return &fieldError{
			"key.prefixes",
			"key.prefixes holds something that is not a prefix",
			"list only the public beginnings of keys, such as sk-",
		}
	}
	return nil
}

func isNoVariable(name string) bool {
	return !envPattern().MatchString(name) || core.LooksLikeKey(name)
}

func (p Provider) checkOtherIDs() *fieldError {
	isNoID := func(id string) bool { return ValidateID(id) != nil }
	switch {
	case slices.ContainsFunc(p.Siblings, isNoID):
		return &fieldError{
			"siblings",
			"siblings holds something that is not a provider id",
			"write it like [acme-china]",
		}
	case slices.ContainsFunc(p.Aliases, isNoID):
		return &fieldError{"aliases", "aliases holds something that is not a provider id", "write it like [acme-ai]"}
	}
	return nil
}

func (p Provider) checkRetired() *fieldError {
	if _, err := time.Parse(time.DateOnly, p.Retired); p.Retired != "" && err != nil {
		return &fieldError{
			"retired",
			"retired is not a date",
			"write the day on which the service closed, like `retired: 2026-07-30`, or remove the line",
		}
	}
	return nil
}

func (p Provider) checkProbes() *fieldError {
	for _, probe := range p.Probes {
		if err := p.checkProbe("probes", probe); err != nil {
			return err
		}
	}
	return nil
}

func (p Provider) checkProbe(field string, probe Probe) *fieldError {
	const example = "write it like `GET /credits`"
	switch parsed, err := ParseProbe(string(probe)); {
	case err != nil:
		return &fieldError{field, err.Error(), example}
	case parsed != probe:
		return &fieldError{field, fmt.Sprintf("probe %q is not spelled %q", probe, parsed), example}
	case probe.HasModel() && p.Model == "":
		return &fieldError{field, fmt.Sprintf("probe %q needs a model", probe), "add `model:` with a real model's id"}
	}
	return nil
}

func (p Provider) checkPolicy() *fieldError {
	policy := p.Policy.Effective()
	switch policy.Verdict {
	case VerdictProbe, VerdictPrefix, VerdictKeyless, VerdictUnsupported:
	default:
		return &fieldError{
			"policy.verdict",
			fmt.Sprintf("unknown verdict %q", policy.Verdict),
			"use one of probe, prefix, keyless, unsupported",
		}
	}
	switch {
	case policy.Pinned != "" && policy.Verdict != VerdictUnsupported:
		return &fieldError{
			"policy.pinned",
			"only verdict unsupported can be pinned, since any other could pass a bad key",
			"remove pinned, or change the verdict",
		}
	case policy.Verdict == VerdictProbe:
		return p.checkProbePolicy()
	case policy.Refusal != 0:
		return &fieldError{"policy.refusal", "a refusal needs `verdict: probe`", "set that verdict, or remove it"}
	case policy.Probe != "" || policy.Classifier != "":
		return &fieldError{
			"policy.verdict",
			"a probe or classifier needs `verdict: probe`",
			"set that verdict, or remove them",
		}
	case policy.Verdict == VerdictPrefix && len(p.Prefixes()) == 0:
		return &fieldError{"policy.verdict", "verdict prefix has no prefix to check", "list them in key.prefixes"}
	}
	return nil
}

func (p Provider) checkProbePolicy() *fieldError {
	policy := p.Policy
	if policy.Probe == "" {
		return &fieldError{"policy.probe", "policy.probe is missing", "add one, such as `probe: GET /models`"}
	}
	if err := p.checkProbe("policy.probe", policy.Probe); err != nil {
		return err
	}
	if !slices.Contains(classifiers, policy.Classifier) {
		return &fieldError{
			"policy.classifier",
			fmt.Sprintf("unknown classifier %q", policy.Classifier),
			oneOfThese(classifiers),
		}
	}
	if policy.Refusal != 0 && (policy.Refusal < http.StatusOK || policy.Refusal >= http.StatusInternalServerError) {
		return &fieldError{"policy.refusal", fmt.Sprintf("%d is not a status that refuses a key", policy.Refusal),
			"write it like `refusal: 403`, or remove it and let `audit --accept` derive it"}
	}
	if policy.Probe.IsPost() != (policy.Classifier == ClassifyOpenAIChatMalformed) {
		return &fieldError{
			"policy.classifier",
			fmt.Sprintf("%s cannot classify a %s probe", policy.Classifier, policy.Probe.Method()),
			"a POST takes classifyOpenAIChatMalformed, and a GET one of the others",
		}
	}
	return nil
}

// lazy compiles a pattern on first use, which keeps start-up short.
func lazy(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
