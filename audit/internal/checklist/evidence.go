package checklist

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A trial is what a cassette holds about one probe.
type trial struct {
	probe providers.Probe
	bad   []cassettes.Exchange // junk first
	// good is nil unless a good key's answer is on record and says something about the probe.
	good *cassettes.Exchange
	none *cassettes.Exchange
	// goodWasSeen is set if a good key's answer is on record and is the provider's own, even if only about credit.
	goodWasSeen bool
	// ruledOutBy is what a good key has shown against the probe, now or earlier.
	ruledOutBy memoryKind
}

// isAboutTheProbe is false for a good key's answer that is about the account, the moment or the place. Such an answer
// counts as not on record. A server error does count, since a route may well crash on the malformed body.
func isAboutTheProbe(r core.Reading) bool {
	return r.Signal != core.NoCredit && (!transient(r) || r.Signal == core.ServerError)
}

func trialOf(c *cassettes.Cassette, probe providers.Probe) trial {
	t := trial{probe: probe, ruledOutBy: remembered(c, probe)}
	for _, credential := range []values.Credential{values.Junk, values.Decoy} {
		if e, found := c.Find(probe, credential); found {
			t.bad = append(t.bad, e)
		}
	}
	if e, found := c.Find(probe, values.Good); found && isAboutTheProbe(e.Reading) {
		t.good, t.goodWasSeen = &e, true
	} else {
		t.goodWasSeen = e.Reading.Signal == core.NoCredit
	}
	if e, found := c.Find(probe, values.None); found {
		t.none = &e
	}
	return t
}

// trials returns the candidates that have a bad key's answer on record, in order.
func trials(p providers.Provider, c *cassettes.Cassette) []trial {
	var all []trial
	modelFormIsOnRecord := func(probe providers.Probe) bool { return len(trialOf(c, probe.WithModel()).bad) > 0 }
	for _, probe := range candidates(p, modelFormIsOnRecord) {
		if t := trialOf(c, probe); len(t.bad) > 0 {
			all = append(all, t)
		}
	}
	return all
}

// candidates returns the provider's candidates, each POST followed by its +model form where that is wanted.
func candidates(p providers.Provider, wantsModel func(providers.Probe) bool) []providers.Probe {
	var probes []providers.Probe
	isListed := map[providers.Probe]bool{}
	for _, probe := range p.Candidates() {
		forms := []providers.Probe{probe}
		if probe.IsPost() && p.Model != "" && wantsModel(probe) {
			forms = append(forms, probe.WithModel())
		}
		for _, form := range forms {
			if !isListed[form] {
				probes, isListed[form] = append(probes, form), true
			}
		}
	}
	return probes
}

// firstBad returns the first bad key's answer of which something holds.
func (t trial) firstBad(holds func(core.Reading) bool) (cassettes.Exchange, bool) {
	for _, e := range t.bad {
		if holds(e.Reading) {
			return e, true
		}
	}
	return cassettes.Exchange{}, false
}

func (t trial) everyBad(holds func(core.Reading) bool) bool {
	_, exception := t.firstBad(func(r core.Reading) bool { return !holds(r) })
	return len(t.bad) > 0 && !exception
}

// isRejection reports whether an answer to the good key is one. Words about scope or credit are, if the bad keys are
// rejected with just those.
func (t trial) isRejection(r core.Reading) bool {
	isTheSame := func(bad core.Reading) bool { return rejected(bad) && bad.Status == r.Status && bad.Rule == r.Rule }
	return rejected(r) || rejected(r.ToMadeUpKey()) && t.everyBad(isTheSame)
}

func rejected(r core.Reading) bool  { return r.Signal == core.KeyRejected }
func transient(r core.Reading) bool { return r.Signal.Transient() }

// stopsBadKeys reports whether every bad key's answer has a status that the classifier expects, and is invalid under
// it.
func (t trial) stopsBadKeys(classifier providers.Classifier) bool {
	return t.everyBad(func(r core.Reading) bool {
		return slices.Contains(classifier.Rejections(), r.Status) && classifier.Classify(r) == providers.Invalid
	})
}

func (t trial) qualifies(classifier providers.Classifier) bool {
	switch {
	case !t.stopsBadKeys(classifier), t.ruledOutBy != notRemembered:
		return false
	case t.good != nil:
		return classifier.Classify(t.good.Reading) == providers.Valid
	case t.isWalled(), t.readsNoKey():
		return false
	}
	// With no good key to compare, a bare 400 may be what every key gets.
	return t.everyBad(rejected)
}

// isWalled reports whether everybody gets one and the same 403, which does not blame the key, and no good key has shown
// that to be a gate rather than a firewall.
func (t trial) isWalled() bool {
	isMute403 := func(r core.Reading) bool {
		return rejected(r) && r.Status == http.StatusForbidden && r.Grounds != core.GroundsStated
	}
	return !t.goodWasSeen && t.everyBad(isMute403) && t.treatsAllAlike()
}

// readsNoKey reports whether every bad key is told that no key came, and no good key has shown otherwise.
func (t trial) readsNoKey() bool {
	return !t.goodWasSeen && t.everyBad(func(r core.Reading) bool { return r.Grounds == core.GroundsNoKey })
}

// endsTheSearch reports whether no later candidate is looked at: this one qualifies, or did not answer.
func (t trial) endsTheSearch() bool {
	_, isDown := t.firstBad(transient)
	_, qualifies := t.classifier()
	return isDown || qualifies || t.isWalled()
}

func isPlain401(r core.Reading) bool {
	return r.Grounds == core.GroundsPlain && r.Status == http.StatusUnauthorized
}

// treatsAllAlike reports whether no key and each bad key got one and the same answer.
func (t trial) treatsAllAlike() bool {
	differs := func(e cassettes.Exchange) bool {
		return !e.Same(*t.none) || !core.Alike(e.Answer, t.none.Answer, core.JunkKey)
	}
	return t.none != nil && len(t.bad) > 0 && !slices.ContainsFunc(t.bad, differs)
}

// refusal returns the status for a policy's refusal, or 0. It takes a good key's pass to tell such a gate
// from a firewall, and a check needs no help with a stated rejection or a plain 401.
func (t trial) refusal() int {
	if t.good == nil || t.none == nil {
		return 0
	}
	r := t.none.Reading
	if r.Grounds == core.GroundsStated || r.Grounds == core.GroundsNoKey || isPlain401(r) ||
		!t.treatsAllAlike() {
		return 0
	}
	return r.Status
}

// classifiersFor returns those to try on a probe, in order. The last resort is not among them.
func classifiersFor(probe providers.Probe) []providers.Classifier {
	if probe.IsPost() {
		return []providers.Classifier{providers.ClassifyOpenAIChatMalformed}
	}
	return []providers.Classifier{providers.ClassifyAuthGated, providers.ClassifyGoogleModels}
}

// classifier returns the first under which the probe qualifies.
func (t trial) classifier() (providers.Classifier, bool) {
	if i := slices.IndexFunc(classifiersFor(t.probe), t.qualifies); i >= 0 {
		return classifiersFor(t.probe)[i], true
	}
	return "", false
}

func (t trial) String() string {
	var parts []string
	for _, e := range t.bad {
		parts = append(parts, "the "+whoGotWhat(e))
	}
	if t.good != nil {
		parts = append(parts, "the "+whoGotWhat(*t.good))
	} else if t.ruledOutBy != notRemembered {
		parts = append(parts, "the good key's answer is remembered from an earlier run")
	}
	return fmt.Sprintf("%s: %s.", t.probe, strings.Join(parts, ", "))
}

// whoGotWhat puts an exchange into words, such as "junk key got 200 ok".
func whoGotWhat(e cassettes.Exchange) string {
	answer := AnswerOf(e)
	return fmt.Sprintf("%s got %s", answer.Caller(), answer)
}

// AnswerOf returns an exchange as reports show it. They never show the words that a good key got, which an old cassette
// may still hold.
func AnswerOf(e cassettes.Exchange) values.Answer {
	if e.Credential == values.Good && e.Answer.Failure == "" {
		e.Reading.Message = ""
	}
	return values.Answer{
		Probe: e.Probe, Credential: e.Credential,
		Status: e.Reading.Status, Signal: e.Reading.Signal, Doubtful: e.Reading.Doubtful, Message: e.Reading.Message,
		Grounds: e.Reading.Grounds, Rule: e.Reading.Rule, LeftOut: e.LeftOut,
		Origin: e.Origin, Recorded: e.Recorded.UTC().Format(time.DateOnly),
	}
}
