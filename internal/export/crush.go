package export

import (
	"bytes"
	"fmt"
	"text/template"

	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// crushLists are the providers as the validation design of charmbracelet/crush pull request 2738 sorts them.
type crushLists struct {
	Allowlist, Chat, OwnCase, Unsupported []crushEntry
	Rows                                  []crushEntry
}

type crushEntry struct {
	exported
	Comment string
	// BadStatus and GoodStatus are from the evidence; GoodStatus is 0 if no good key confirmed the probe.
	BadStatus, GoodStatus int
}

// crushCases are the checks that the design has a case for, by provider id or else by type.
var crushCases = map[string]string{
	"venice":        "GET /api_keys/rate_limits, classifyAuthGated",
	"kimi-coding":   "GET /v1/models, classifyAuthGated",
	"minimax":       "GET /v1/models, classifyAuthGated",
	"minimax-china": "GET /v1/models, classifyAuthGated",

	"type openai":     "GET /models, classifyAuthGated",
	"type anthropic":  "GET /models, classifyAuthGated",
	"type openrouter": "GET /credits, classifyAuthGated",
	"type google":     "GET /v1beta/models, classifyGoogleModels",
	"type bedrock":    "prefix",
	"type vercel":     "prefix",
}

func sortForCrush(all []exported) (lists crushLists) {
	for _, e := range all {
		list, why := lists.placeFor(e)
		entry := crushEntry{exported: e, Comment: e.Provenance()}
		if why != "" {
			entry.Comment = why + "; " + entry.Comment
		}
		*list = append(*list, entry)
		if list == &lists.Unsupported || e.Request == nil {
			continue
		}
		for _, a := range e.source.AnswersTo(e.Probe) {
			if a.Credential.IsBadKey() {
				entry.BadStatus = a.Status
			} else if a.Credential == values.Good && e.Confidence == values.Confirmed {
				entry.GoodStatus = a.Status
			}
		}
		lists.Rows = append(lists.Rows, entry)
	}
	return lists
}

// placeFor returns the list that a provider belongs in, and what needs saying about that.
func (l *crushLists) placeFor(e exported) (list *[]crushEntry, why string) {
	policy := e.source.Policy.String()
	own, byID := crushCases[e.ID]
	if !byID {
		own = crushCases["type "+string(e.Type)]
	}
	onModels := e.Type == providers.TypeOpenAICompat && e.Probe == "GET /models" && e.Auth == e.Type.Auth()
	switch {
	case e.Verdict == providers.VerdictPrefix && own == policy:
		return &l.OwnCase, e.source.Described()
	case e.Unchecked() != "":
		return &l.Unsupported, e.Unchecked()
	case own == policy:
		return &l.OwnCase, policy
	case onModels && e.Classifier == providers.ClassifyAuthGated:
		return &l.Allowlist, ""
	case onModels && e.Classifier == providers.ClassifyZAIModels && e.ID == "zai":
		return &l.Allowlist, "needs its own classifier, which should not call a 404, 429 or 5xx valid"
	case e.Probe == "POST /chat/completions" && e.Auth == providers.TypeOpenAICompat.Auth():
		return &l.Chat, ""
	case e.Probe.HasModel():
		return &l.Unsupported, "it checks the model before the key, so the plain probe misjudges good keys"
	}
	return &l.Unsupported, fmt.Sprintf("it needs %s, which the design has no case for", policy)
}

func (l crushLists) source() ([]byte, error) {
	parsed, err := template.ParseFS(exportFiles, "templates/crush.go.tmpl")
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = parsed.Execute(&b, l)
	return b.Bytes(), err
}
