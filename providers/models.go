package providers

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

const (
	maxModelPageSize = 32 << 20
	maxModelPages    = 200
)

// ListModels returns the ids of a provider's models, following its paging. With an empty key it sends no auth header.
// An error is a *CheckError, whose outcome is Invalid if the provider wants a key, or Check would call this one so.
func ListModels(ctx context.Context, p Provider, key string, options ...Option) ([]string, error) {
	s := settingsOf(options)
	if p = p.whereItIs(s.getenv); !p.HasAPI() {
		return nil, p.unsent(core.ReasonNoProbe, "type "+string(p.Type)+" has no model list that a key can read").Err()
	}
	checker := s.checker(ctx)
	checker.Ask = s.sender.Asking(ctx, maxModelPageSize)
	api, key, unsent := p.prepare(checker, key, false)
	if unsent != nil {
		return nil, p.resultOf(*unsent).Err()
	}
	ids := []string{}
	var queries []string
	for query := ""; !slices.Contains(queries, query) && len(queries) < maxModelPages; {
		queries = append(queries, query)
		route := core.Route{Method: http.MethodGet, Path: p.route("/models") + query}
		answer, reading := checker.Ask(api, route, key)
		page, isList := parseModelPage(answer.Body, types[p.Type].dialect)
		if reading.Signal == core.OK && !isList {
			reading.Signal, reading.Message = core.Unexpected, "the answer is not a list of models"
		}
		if reading.Signal != core.OK {
			policy := core.Policy{
				Probe: route, Classifier: core.ClassifyAuthGated, Chat: p.routeOf(p.ChatProbe()), Model: p.Model,
			}
			if p.Policy.Probe == Probe("GET "+p.route("/models")) {
				policy.Refusal = p.Policy.Refusal
			}
			result := checker.Conclude(api, policy, key, answer, reading)
			if result.Outcome == Valid {
				result = core.Unsent(
					Reason(core.OutOfScope),
					"the chat route takes the key, and the list is shut to it",
				)
			}
			return nil, p.resultOf(result).Err()
		}
		for _, id := range page.ids {
			ids = append(ids, core.OneLine(core.ScrubModelID(id, key)))
		}
		query = page.next
		if query == "" {
			return ids, nil
		}
	}
	return nil, p.unsent(Reason(core.Unexpected), "the list's pages do not end").Err()
}

// HasAPI reports whether the provider's type has a model list and a completion route that a key can use.
func (p Provider) HasAPI() bool { return len(p.Type.api().Probes) > 0 }

type modelPage struct {
	ids  []string
	next string // the query that gets the next page
}

func parseModelPage(data []byte, d dialect) (page modelPage, isList bool) {
	list, root := json.RawMessage(data), core.AsObject(data)
	if root != nil {
		list = root["data"]
		if list == nil {
			list = root["models"]
		}
	}
	var items []json.RawMessage
	// Google leaves an empty list out, and Ollama sends null for one.
	if json.Unmarshal(list, &items) != nil && (d != dialectGoogle || list != nil) {
		return page, false
	}
	for _, item := range items {
		model := core.AsObject(item)
		id := cmp.Or(model.Text("id"), strings.TrimPrefix(model.Text("name"), "models/"), core.AsText(item))
		if id != "" {
			page.ids = append(page.ids, id)
		}
	}
	switch token := url.QueryEscape(root.Text("nextpagetoken")); {
	case token != "" && d == dialectGoogle:
		page.next = "?pageToken=" + token
	case token != "":
		page.next = "?page_token=" + token
	case root.Has("hasmore") && len(page.ids) > 0:
		parameter := "?after="
		if d == dialectAnthropic {
			parameter = "?after_id="
		}
		page.next = parameter + url.QueryEscape(cmp.Or(root.Text("lastid"), page.ids[len(page.ids)-1]))
	}
	return page, true
}
