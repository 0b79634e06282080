package audit

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/values"
)

// This file is a made-up provider that changes from day to day. days_test.go follows it with the scheduled job.

var (
	plain401   = answer(401, "Unauthorized")
	completion = answer(200, `{"choices":[{"message":{"content":"Hi"}}]}`)

	listsOfADay = map[string]route{
		"gated":      {Good: list, Bad: denied},
		"reworded":   {Good: list, Bad: plain401},
		"public":     {Any: list},
		"missing":    {Any: audittest.NotFound},
		"for-admins": {Any: denied},
	}
	chatsOfADay = map[string]route{
		"gated":      {Good: badBody, Bad: denied},
		"reworded":   {Good: badBody, Bad: plain401},
		"body-first": {Any: badBody},
		"missing":    {Any: audittest.NotFound},
		"completes":  {Good: completion, Bad: denied},
	}
	// troubles are what the job's own key gets at every gate. Other people's keys are not affected.
	troubles = map[string]reply{
		"revoked":   denied,
		"no-credit": noCredit,
		"scope":     answer(403, "This key lacks the required scope"),
		"terms":     answer(400, `{"error":{"message":"Accept the new terms first"}}`),
		"locked":    answer(423, `{"error":{"message":"Locked"}}`),
		"limited":   limited,
	}
	// outages are what the job gets on every route, or on the chat route alone if the name says so.
	outages = map[string]reply{
		"down":        outage,
		"maintenance": answer(200, "<html><title>Back soon</title></html>"),
		"firewall":    answer(403, "Forbidden"),
		"chat-down":   outage,
		"chat-walled": answer(403, "Forbidden"),
	}
)

// A day says how the provider behaves, and what befalls the job.
type day struct {
	list, chat      string
	trouble, outage string
	// flaky replaces some of the job's answers with an error, and keyed gives the job a good key.
	flaky, keyed bool
}

var firstDay = day{list: "gated", chat: "gated", keyed: true}

func (d day) String() string {
	words := []string{"list " + d.list, "chat " + d.chat, d.trouble, d.outage}
	if d.flaky {
		words = append(words, "flaky")
	}
	if d.keyed {
		words = append(words, "with a key")
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), ", ")
}

// isCalm reports whether the job sees the provider as its users do.
func (d day) isCalm() bool { return d.trouble == "" && d.outage == "" && !d.flaky }

func randomDay(dice *rand.Rand, mayHaveKey bool) day {
	pick := func(names ...string) string { return names[dice.IntN(len(names))] }
	d := day{
		list: pick("gated", "reworded", "public", "public", "missing", "for-admins"),
		chat: pick("gated", "gated", "reworded", "body-first", "missing", "completes"),
	}
	d.keyed = mayHaveKey && dice.IntN(2) == 0
	switch dice.IntN(8) {
	case 0, 1:
		d.trouble, d.keyed = pick(slices.Sorted(maps.Keys(troubles))...), true
	case 2:
		d.outage = pick(slices.Sorted(maps.Keys(outages))...)
	case 3:
		d.flaky = true
	}
	if !mayHaveKey {
		d.trouble, d.keyed = "", false
	}
	return d
}

// forUsers returns how the provider answers other people.
func (d day) forUsers() script { return script{models: listsOfADay[d.list], chat: chatsOfADay[d.chat]} }

func (d day) forTheJob() script {
	s := d.forUsers()
	for probe, r := range s {
		if d.trouble != "" && r.Good.Status != 0 {
			r.Good = troubles[d.trouble]
		}
		if d.outage != "" && (probe == chat || !strings.HasPrefix(d.outage, "chat-")) {
			r = route{Any: outages[d.outage]}
		}
		s[probe] = r
	}
	return s
}

// A world serves one script, and notes what good keys were told. With a seed for flakes, each request's fate follows
// from that seed and from how often it was sent before, so the order of arrival does not matter.
type world struct {
	script script
	flakes string

	mutex     sync.Mutex
	sent      map[string]int
	toGoodKey []string
}

func (w *world) RoundTrip(r *http.Request) (*http.Response, error) {
	request := audittest.Config{}.Identify(r)
	found, _ := w.script.Reply(request.Probe, request.Credential)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.sent == nil {
		w.sent = map[string]int{}
	}
	name := fmt.Sprint(w.flakes, request.Probe, request.Credential)
	w.sent[name]++
	if dice := sha256.Sum256(fmt.Append(nil, name, w.sent[name])); w.flakes != "" && dice[0]%3 == 0 {
		found = slices.Concat([]reply{outage, limited, challenge}, errorPages)[dice[1]%6]
	}
	if request.Credential == values.Good && !strings.HasPrefix(found.Body, "<") {
		w.toGoodKey = append(w.toGoodKey, fmt.Sprint(request.Probe, " ", found.Status))
	}
	response := httptest.NewRecorder()
	found.Write(response, request.Key)
	return response.Result(), nil
}

func (w *world) servedACompletion() bool { return slices.Contains(w.toGoodKey, string(chat)+" 200") }

func (w *world) listAnswered(status string) bool {
	return slices.Contains(w.toGoodKey, string(models)+" "+status)
}
