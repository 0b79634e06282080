package core_test

// This file makes up every small server. check_everyserver_test.go tries the check on each.

import (
	"fmt"
	"net/http"
	"slices"
)

// A saying is one of the answers that a small server can give.
type saying int

const (
	serves saying = iota // a list of models, or the chat route's complaint about the body
	invalidKey
	bare401
	bare403
	unknownWords // a 403
	otherWords   // another 403
	noKeyCame
	noCredit
	notFound
	tooMany
	unavailable
	stray200
	sayings // how many there are
)

var noWait = http.Header{"Retry-After": {"0"}}

var wordings = [sayings]struct {
	name string
	reply
}{
	serves:       {name: "serves"},
	invalidKey:   {"Invalid API key", says(401, "Invalid API key")},
	bare401:      {"a bare 401", says(401, "Unauthorized")},
	bare403:      {"a bare 403", says(403, "Forbidden")},
	unknownWords: {"403 in unknown words", says(403, "Turned away by the amber gatekeeper")},
	otherWords:   {"403 in other words", says(403, "Your seat is pending")},
	noKeyCame:    {"no key came", says(401, "Missing API key")},
	noCredit:     {"no credit", says(402, "Insufficient balance")},
	notFound:     {"404", says(404, "Not found")},
	tooMany:      {"429", reply{Status: 429, Header: noWait}},
	unavailable:  {"503", reply{Status: 503, Header: noWait}},
	stray200:     {"a stray 200", reply{Status: 200, Body: `{"data":[{"id":"small"}]}`}},
}

func (s saying) String() string { return wordings[s].name }

// A caller is who a request comes from, as far as a server can tell.
type caller int

const (
	madeUpKey caller = iota
	noKey
	theGoodKey
)

// A smallRoute says what each caller gets.
type smallRoute [3]saying

func (r smallRoute) String() string {
	return fmt.Sprintf("{made-up key: %s; no key: %s; good key: %s}", r[madeUpKey], r[noKey], r[theGoodKey])
}

func (r smallRoute) knowsTheGoodKey() bool { return r[theGoodKey] != r[madeUpKey] }

func everySmallRoute() (all []smallRoute) {
	toMadeUpKeys := []saying{serves, invalidKey, bare401, bare403, unknownWords, noKeyCame, notFound, unavailable}
	for _, madeUp := range toMadeUpKeys {
		for _, none := range []saying{madeUp, noKeyCame, serves} {
			for _, good := range []saying{serves, madeUp, otherWords, noCredit, unavailable} {
				if r := (smallRoute{madeUpKey: madeUp, noKey: none, theGoodKey: good}); !slices.Contains(all, r) {
					all = append(all, r)
				}
			}
		}
	}
	return all
}

// A trouble changes some answers of a server. Requests count from 1.
type trouble struct {
	kind troubleKind
	// at is the request that it first touches, and answer what it gives.
	at     int
	answer saying
}

type troubleKind string

const (
	calm         troubleKind = "calm"
	lasting      troubleKind = "everybody gets one answer from some request on"
	stray        troubleKind = "one stray answer"
	laxReplica   troubleKind = "every other request goes to a replica that checks no keys"
	staleReplica troubleKind = "every other request goes to a replica that lacks the good key"
)

func everyTrouble() []trouble {
	all := []trouble{{kind: calm}}
	for at := 1; at <= 2; at++ {
		all = append(all, trouble{kind: laxReplica, at: at}, trouble{kind: staleReplica, at: at})
	}
	for at := 1; at <= 8; at++ {
		all = append(all, trouble{lasting, at, bare403}, trouble{lasting, at, tooMany},
			trouble{lasting, at, unavailable}, trouble{stray, at, bare403}, trouble{stray, at, stray200})
	}
	return all
}

func (t trouble) String() string {
	switch t.kind {
	case calm:
		return "none"
	case lasting, stray:
		return fmt.Sprintf("%s (request %d gets %s)", t.kind, t.at, t.answer)
	}
	return fmt.Sprintf("%s (request %d is the first)", t.kind, t.at)
}

// A place is a route of a small server.
type place int

const (
	modelList place = iota
	chatRoute
	anyOtherRoute
)

// A smallServer has a model list and a chat route, and perhaps some trouble.
type smallServer struct {
	list, chat smallRoute
	trouble    trouble
}

func (s smallServer) String() string {
	return fmt.Sprintf("list: %s\nchat: %s\ntrouble: %v", s.list, s.chat, s.trouble)
}

// answer returns what the nth request gets.
func (s smallServer) answer(n int, to place, who caller) saying {
	t := s.trouble
	route := [...]smallRoute{s.list, s.chat, {notFound, notFound, notFound}}[to]
	isAtReplica := n%2 == t.at%2
	switch {
	case t.kind == lasting && n >= t.at, t.kind == stray && n == t.at:
		return t.answer
	case t.kind == laxReplica && isAtReplica && to != anyOtherRoute:
		return serves
	case t.kind == staleReplica && isAtReplica && who == theGoodKey:
		return route[madeUpKey]
	}
	return route[who]
}
