package cassettes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/cassettes/internal/foreign"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// These bound an import's work and memory, whatever a file holds. Further secrets are still found by their look.
const (
	mostSecrets = 32
	mostSkips   = 1000
)

// An importer gathers one file's answers, and holds only one for each probe.
type importer struct {
	Import
	probes  []providers.Probe
	repeats map[providers.Probe]*repeats
	// fromFile are the secrets of the whole file, since one answer may echo another request's key.
	fromFile []string
	skipped  []Skip
	unlisted int
}

// repeats are the answers to one probe.
type repeats struct {
	count int
	// last is the last answer, or the last that is not transient if there is one.
	last     importedAnswer
	disagree bool
}

type importedAnswer struct {
	core.Answer
	signal  core.Signal
	date    time.Time
	secrets []string
}

func (im *importer) add(c foreign.Capture) {
	key := im.Provider.KeyPlace().KeyAt(c.Header, c.Address.Query())
	probe, reason := im.identify(c, im.probes)
	secrets := slices.Concat([]string{key}, im.Secrets, c.Secrets())
	if reason == "" {
		secrets = append(secrets, im.variablesIn(c)...)
	}
	secrets = slices.DeleteFunc(secrets, func(secret string) bool { return secret == "" })
	secrets = secrets[:min(len(secrets), mostSecrets)]
	for _, secret := range secrets {
		if len(im.fromFile) < mostSecrets && !slices.Contains(im.fromFile, secret) {
			im.fromFile = append(im.fromFile, secret)
		}
	}
	answer := importedAnswer{secrets: secrets}
	if reason == "" {
		answer.Answer, answer.date, reason = c.Answer()
		answer.Answer = im.Provider.KeyPlace().WithoutOwnChallenge(answer.Answer)
	}
	switch {
	case reason == "":
		answer.signal = core.Read(answer.Answer, secrets...).Signal
		im.repeats[probe] = im.repeats[probe].with(answer)
	case len(im.skipped) < mostSkips:
		request := cmp.Or(string(c.Probe), fmt.Sprintf("%.20s %.300s", c.Method, c.Address.Host+c.Address.Path))
		im.skipped = append(im.skipped, Skip{core.Scrub(request, slices.Concat(secrets, im.fromFile)...), reason})
	default:
		im.unlisted++
	}
}

// variablesIn returns what a probe's request has in the places where the provider file has a ${VARIABLE}.
func (im *importer) variablesIn(c foreign.Capture) (values []string) {
	for name, written := range im.Provider.Headers {
		if literal, _, hasVariable := strings.Cut(written, "${"); hasVariable {
			values = append(values, strings.TrimPrefix(c.Header.Get(name), literal))
		}
	}
	if !strings.Contains(im.Provider.BaseURL, "${") {
		return values
	}
	const shortest = 8 // Shorter parts are mostly words such as v1 and openai.
	public := fmt.Sprint(im.Provider.BaseURL, im.probes)
	subdomain, _, _ := strings.Cut(c.Address.Hostname(), ".")
	for _, part := range append(strings.Split(c.Address.Path, "/"), subdomain) {
		if len(part) >= shortest && !strings.Contains(public, part) {
			values = append(values, part)
		}
	}
	return values
}

func (r *repeats) with(answer importedAnswer) *repeats {
	if r == nil {
		return &repeats{count: 1, last: answer}
	}
	r.count++
	switch wasTransient := r.last.signal.Transient(); {
	case answer.signal.Transient() && !wasTransient:
		return r
	case wasTransient && !answer.signal.Transient():
		r.disagree = false
	default:
		r.disagree = r.disagree || answer.signal != r.last.signal
	}
	r.last = answer
	return r
}

// exchanges returns the one answer that the repeats of each probe come to. If they differ, they may have been sent with
// different keys, and choosing could put a good key's answer down to a bad one.
func (im *importer) exchanges() (taken []Exchange, skipped []Skip) {
	skipped = im.skipped
	if im.unlisted > 0 {
		skipped = append(skipped, Skip{fmt.Sprintf("%d more requests", im.unlisted), "they are too many to list"})
	}
	for _, probe := range im.probes {
		r := im.repeats[probe]
		switch {
		case r == nil:
			continue
		case r.disagree:
			skipped = append(skipped, Skip{string(probe),
				"it is there with different answers, perhaps to different keys; keep one kind of key in each file"})
			continue
		case r.count > 1:
			skipped = append(skipped, Skip{string(probe), "it is there more than once, and one answer is enough"})
		}
		e := Exchange{
			Probe: probe, Credential: im.Credential, Origin: values.Imported,
			Recorded: cmp.Or(r.last.date, im.Date).UTC().Truncate(time.Second),
		}
		secrets, answer := slices.Concat(r.last.secrets, im.fromFile), r.last.Answer
		taken = append(taken, e.withRedactedAnswer(im.Provider, answer, core.Read(answer, secrets...), secrets))
	}
	return taken, skipped
}
