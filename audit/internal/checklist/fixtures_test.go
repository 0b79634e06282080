package checklist_test

import (
	"context"
	"fmt"
	"net/http"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

type (
	script = audittest.Script
	route  = audittest.Route
	reply  = audittest.Reply
)

const (
	models    providers.Probe = "GET /models"
	chat      providers.Probe = "POST /chat/completions"
	chatModel providers.Probe = "POST /chat/completions +model"
)

func answer(status int, body string) reply {
	if status == http.StatusUnauthorized || status == http.StatusForbidden {
		return reply{Status: status, Body: body}
	}
	return reply{Status: status, Body: body, Header: http.Header{"Retry-After": {"0"}}} // The retry need not wait.
}

var (
	list, denied, badBody, outage = audittest.Models, audittest.Unauthorized, audittest.BadRequest, audittest.BadGateway

	limited    = answer(429, "")
	challenge  = answer(403, "<html><title>Just a moment...</title>")
	keyAs400   = answer(400, `{"error":"Incorrect API key provided"}`)
	modelFirst = answer(401, `{"error":{"type":"ModelError"}}`)
	noCredit   = answer(402, "")

	acme = providers.Provider{ID: "acme", Type: providers.TypeOpenAICompat, BaseURL: "https://acme.example"}

	trustModels = providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      models,
		Classifier: providers.ClassifyAuthGated,
	}
	trustChat = providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      chat,
		Classifier: providers.ClassifyOpenAIChatMalformed,
	}
)

// observe returns the answers that a live run would get from a script.
func observe(p providers.Provider, s script, withKey bool) *cassettes.Cassette {
	return play(p, s, withKey, checklist.Run{Afresh: true}).Fresh()
}

// play runs the plan against a script, with no pauses.
func play(p providers.Provider, s script, withKey bool, run checklist.Run) checklist.Run {
	recorder := cassettes.NewRecorder(cassettes.Network{Transport: audittest.Config{Type: p.Type, Script: s}})
	if withKey {
		return runPlan(recorder, p, audittest.GoodKey, run, checklist.Run.Next)
	}
	return runPlan(recorder, p, "", run, checklist.Run.Next)
}

// runPlan sends what a plan asks for, one request at a time. goodKey is "" if there is none.
func runPlan(
	recorder *cassettes.Recorder,
	p providers.Provider,
	goodKey string,
	run checklist.Run,
	next func(checklist.Run) []checklist.Request,
) checklist.Run {
	keys := map[values.Credential]string{
		values.Good:  goodKey,
		values.Junk:  core.JunkKey,
		values.Decoy: p.Decoy(goodKey),
	}
	run.Provider, run.HasKey = p, goodKey != ""
	for requests := next(run); len(requests) > 0; requests = next(run) {
		for _, r := range requests {
			call := cassettes.Call{
				Provider:   p,
				Target:     p,
				Probe:      r.Probe,
				Credential: r.Credential,
				Key:        keys[r.Credential],
				GoodKey:    goodKey,
			}
			run.Answers = append(run.Answers, recorder.Record(context.Background(), call))
		}
	}
	return run
}

// readings tells each exchange in a line.
func readings(exchanges []cassettes.Exchange) (lines []string) {
	for _, e := range exchanges {
		lines = append(lines, fmt.Sprintf("%s %s %s", e.Probe, e.Credential, checklist.AnswerOf(e).Detailed()))
	}
	return lines
}
