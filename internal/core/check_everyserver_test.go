package core_test

import (
	"context"
	"fmt"
	"os"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/core"
)

// An excuse names servers at which no check can tell the good key from a typo. The manual lists each under "What no
// check can see". Nothing excuses a bad key that is called valid.
type excuse struct {
	name, why string
	covers    func(s smallServer, asksOnlyChat bool) bool
}

var excuses = []excuse{
	{"shut to everybody", "Every route treats the good key just as it does a typo.",
		func(s smallServer, _ bool) bool { return !s.list.knowsTheGoodKey() && !s.chat.knowsTheGoodKey() }},
	{"no chat", "A chat policy asks no other route, since a key that chat takes for a typo runs no model.",
		func(s smallServer, asksOnlyChat bool) bool { return asksOnlyChat && !s.chat.knowsTheGoodKey() }},
	{"too new", "A replica has not learnt the good key, and so treats it as a typo.",
		func(s smallServer, _ bool) bool { return s.trouble.kind == staleReplica }},
	{"hidden by a replica", "One route shuts the good key out, and on the other a replica lets its look-alike in too.",
		func(s smallServer, _ bool) bool {
			return s.trouble.kind == laxReplica && (!s.list.knowsTheGoodKey() || !s.chat.knowsTheGoodKey())
		}},
	{"a stray answer", "One answer from nowhere takes the place of the one that told the keys apart.",
		func(s smallServer, _ bool) bool { return s.trouble.kind == stray }},
}

const home = "https://acme.example/v1"

// A way is one kind of check.
type way struct {
	check        func(core.Checker) core.Result
	asksOnlyChat bool
	// typosCaught is at how many calm servers it must call a typo invalid. So caution cannot pass this test alone.
	typosCaught int
}

// acme returns a provider whose policy has this probe.
func acme(base, probe string, classifier core.Classifier) core.Provider {
	policy := core.Policy{Verdict: core.VerdictProbe, Probe: core.RouteOf(probe, ""), Classifier: classifier}
	if policy.Probe.Body == "" {
		policy.Chat = core.RouteOf("POST /chat/completions", "")
	}
	return core.Provider{API: core.API{BaseURL: base}, Type: core.UsualType, Policy: policy}
}

func byPolicy(probe string, classifier core.Classifier) func(core.Checker) core.Result {
	return func(c core.Checker) core.Result { return c.Check(acme(home, probe, classifier), ownKey) }
}

func atEndpoint(c core.Checker) core.Result {
	return c.CheckAt(core.Endpoint{API: core.API{BaseURL: home}}, nil, ownKey)
}

// withID is the check of an address that came with the id of a provider that is elsewhere.
func withID(probe string, classifier core.Classifier) func(core.Checker) core.Result {
	named := acme("https://elsewhere.example/v1", probe, classifier)
	return func(c core.Checker) core.Result {
		return c.CheckAt(core.Endpoint{API: core.API{BaseURL: home}}, &named, ownKey)
	}
}

const (
	listProbe, listClassifier = "GET /models", core.ClassifyAuthGated
	chatProbe, chatClassifier = "POST /chat/completions", core.ClassifyOpenAIChatMalformed
)

var _ = DescribeTable("On every small server, no key gets a wrong outcome without an excuse,", Label("no-catalog"),
	func(w way) {
		var known knownRuns
		var typosCaught int
		var faults []string
		excused := map[string]int{}
		fault := func(what string, s smallServer, key caller) {
			if faults = append(faults, what); len(faults) <= 3 {
				faults[len(faults)-1] = fmt.Sprintf("%s at\n%s\nafter\n%s", what, s, transcript(w, s, key))
			}
		}
		forEverySmallServer(func(s smallServer) {
			switch known.outcome(w, s, madeUpKey) {
			case core.Valid:
				fault("A bad key is valid", s, madeUpKey)
			case core.Invalid:
				if s.trouble.kind == calm {
					typosCaught++
				}
			case core.Unverified:
			}
			if known.outcome(w, s, theGoodKey) != core.Invalid {
				return
			}
			if name := excuseFor(s, w); name != "" {
				excused[name]++
			} else {
				fault("The good key is invalid", s, theGoodKey)
			}
		})
		AddReportEntry("counts", fmt.Sprint("typos caught: ", typosCaught, "; excused: ", excused))
		if len(faults) > 0 {
			Fail(fmt.Sprintf("%d runs went wrong, such as these.\n\n%s", len(faults),
				strings.Join(faults[:min(3, len(faults))], "\n")))
		}
		Expect(typosCaught).To(BeNumerically(">=", w.typosCaught))
	},
	Entry("by a GET policy", way{check: byPolicy(listProbe, listClassifier), typosCaught: 5250}),
	Entry("by a chat policy", way{check: byPolicy(chatProbe, chatClassifier), typosCaught: 5250, asksOnlyChat: true}),
	Entry("at an endpoint", way{check: atEndpoint, typosCaught: 4800}),
	Entry("at an endpoint that came with a GET policy's id",
		way{check: withID(listProbe, listClassifier), typosCaught: 6400}),
	Entry("or with a chat policy's", way{check: withID(chatProbe, chatClassifier), typosCaught: 6400}),
)

var _ = DescribeTable("On every calm server, a key that the address alone finds valid is valid with the id of",
	func(check func(core.Checker) core.Result) {
		var alone, named knownRuns
		forEverySmallServer(func(s smallServer) {
			if s.trouble.kind == calm && alone.outcome(way{check: atEndpoint}, s, theGoodKey) == core.Valid &&
				named.outcome(way{check: check}, s, theGoodKey) != core.Valid {
				Fail(fmt.Sprintf("It is not at\n%s\nafter\n%s", s, transcript(way{check: check}, s, theGoodKey)))
			}
		})
	},
	Entry("a GET policy", withID(listProbe, listClassifier)),
	Entry("a chat policy", withID(chatProbe, chatClassifier)),
	Entry("a policy whose route is missing there", withID("GET /credits", listClassifier)),
)

var _ = It("The manual lists every excuse", func() {
	manual, err := os.ReadFile("../../docs/checking-keys.md")
	Expect(err).NotTo(HaveOccurred())
	for _, e := range excuses {
		Expect(strings.ToLower(string(manual))).To(ContainSubstring("- **" + e.name + ".**"))
	}
	Expect(string(manual)).To(ContainSubstring("11,025 small servers, each calm and in 44 kinds"))
	Expect(len(everySmallRoute()) * len(everySmallRoute())).To(Equal(11_025))
	Expect(everyTrouble()).To(HaveLen(1 + 44))
})

func forEverySmallServer(try func(smallServer)) {
	routes, troubles := everySmallRoute(), everyTrouble()
	for _, list := range routes {
		for _, chat := range routes {
			for _, t := range troubles {
				try(smallServer{list, chat, t})
			}
		}
	}
}

func excuseFor(s smallServer, w way) string {
	for _, e := range excuses {
		if e.covers(s, w.asksOnlyChat) {
			return e.name
		}
	}
	return ""
}

// A request is one that the check has sent. isOwn says that it carries the key under test.
type request struct {
	to    place
	who   caller
	isOwn bool
}

func (r request) from(key caller) caller {
	if r.isOwn {
		return key
	}
	return r.who
}

// run checks a key at a server, with the real check, and tells each request and its answer.
func run(w way, s smallServer, key caller, tell func(core.Route, request, saying)) core.Outcome {
	n := 0
	ask := func(api core.API, route core.Route, sent string) (core.Answer, core.Reading) {
		r := request{to: anyOtherRoute, isOwn: sent == ownKey}
		if sent == "" {
			r.who = noKey
		}
		if strings.HasSuffix(api.BaseURL, "/v1") && route.Path == "/models" {
			r.to = modelList
		} else if strings.HasSuffix(api.BaseURL, "/v1") && route.Path == "/chat/completions" {
			r.to = chatRoute
		}
		n++
		said := s.answer(n, r.to, r.from(key))
		tell(route, r, said)
		return readings[r.to][said].answer, readings[r.to][said].reading
	}
	return w.check(core.Checker{Ask: core.Sparingly(context.Background(), ask)}).Outcome
}

// readings holds each saying on each route, as the real rules read it.
var readings = func() (all [anyOtherRoute + 1][sayings]struct {
	answer  core.Answer
	reading core.Reading
}) {
	for to := range all {
		for said := range sayings {
			r := wordings[said].reply
			if said == serves {
				r = [...]reply{modelList: audittest.Models, chatRoute: audittest.BadRequest, anyOtherRoute: {}}[to]
			}
			answer := core.Answer{Status: r.Status, Header: r.Header, Body: []byte(r.Body)}
			all[to][said].answer, all[to][said].reading = answer, core.Read(answer)
		}
	}
	return all
}()

func transcript(w way, s smallServer, key caller) (lines string) {
	run(w, s, key, func(route core.Route, r request, said saying) {
		who := [...]string{madeUpKey: "a made-up key", noKey: "no key"}[r.who]
		if r.isOwn {
			who = "the key"
		}
		lines += fmt.Sprintf("  %s %s with %s: %s\n", route.Method, route.Path, who, said)
	})
	return lines
}

// knownRuns is a tree of the runs so far. What a check does next depends only on the answers that it has got, so the
// real check runs once for each series of answers, and not for each of the millions of servers that give it.
type knownRuns struct {
	// A node is either the request that comes next, with what follows each answer to it, or else an outcome.
	next    *request
	after   [sayings]*knownRuns
	settled core.Outcome
}

func (root *knownRuns) outcome(w way, s smallServer, key caller) core.Outcome {
	node := root
	for n := 1; node != nil && node.next != nil; n++ {
		node = node.after[s.answer(n, node.next.to, node.next.from(key))]
	}
	if node != nil && node.settled != "" {
		return node.settled
	}
	node = root
	outcome := run(w, s, key, func(_ core.Route, r request, said saying) {
		if node.next != nil && *node.next != r || node.settled != "" {
			Fail("The check went on in two ways after the same answers, at\n" + s.String())
		}
		if node.next = &r; node.after[said] == nil {
			node.after[said] = &knownRuns{}
		}
		node = node.after[said]
	})
	node.settled = outcome
	return outcome
}
