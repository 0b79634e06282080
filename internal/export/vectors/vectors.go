package vectors

import (
	"bytes"
	"context"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/core/rules"
	"github.com/probeaudit/probeaudit/providers"
)

// Key is the key of most cases. It is not of the default shape, so its look-alike differs from a decoy.
const Key = "acme_4Vn8Lc2Rx6Hb9Pk3Mw7Jt5Yd"

// A Caller is who a request comes from, as far as a server can tell.
type Caller string

// The callers. A look-alike is any other key of Key's length and prefix.
const (
	Own       Caller = "key"
	LookAlike Caller = "look-alike"
	Decoy     Caller = "decoy"
	Nobody    Caller = "none"
	Anyone    Caller = "anyone" // a caller with no answers of its own
)

// An Answer is a scripted one. In its body, {KEY} stands for the key that was sent.
type Answer struct {
	Status  int               `json:"status"`
	Headers map[string]string `json:"headers,omitempty"`
	Body    string            `json:"body,omitempty"`
	// Bytes take the place of a body that is not text.
	Bytes []byte `json:"body_base64,omitempty"`
}

// A Script gives each caller its answers in turn. The last is repeated.
type Script map[Caller][]Answer

// A Case is one check.
type Case struct {
	Name     string `json:"name"`
	Provider string `json:"provider"`
	// Key is as it was pasted.
	Key     string            `json:"key"`
	Answers Script            `json:"answers,omitempty"`
	Outcome providers.Outcome `json:"outcome"`
	Reason  core.Reason       `json:"reason"`
	// Requests are the callers that the server must see, in order.
	Requests []Caller `json:"requests"`
}

// Providers returns those that the cases name.
func Providers() []providers.Provider {
	probing := func(id string, probe providers.Probe, classifier providers.Classifier) providers.Provider {
		return providers.Provider{
			ID: id, Type: providers.TypeOpenAICompat, BaseURL: "https://acme.example/v1",
			Policy: providers.Policy{Verdict: providers.VerdictProbe, Probe: probe, Classifier: classifier},
		}
	}
	refusing := probing("refusing", "GET /models", providers.ClassifyAuthGated)
	refusing.Policy.Refusal = http.StatusForbidden
	google := probing("google", "GET /models?limit=1", providers.ClassifyGoogleModels)
	google.Auth = providers.Auth{Query: "key"}
	tokens := probing("tokens", "GET /models", providers.ClassifyAuthGated)
	tokens.Auth, tokens.Key.OtherKinds = providers.Auth{Header: "X-Token"}, []string{"acme_"}
	basic := probing("basic", "GET /models", providers.ClassifyAuthGated)
	basic.Auth = providers.Auth{Header: "Authorization", Prefix: "Basic "}
	messages := probing("messages", "GET /models", providers.ClassifyAuthGated)
	messages.Type = providers.TypeAnthropic
	withModel := probing("with-model", "GET /models", providers.ClassifyAuthGated)
	withModel.Model = "acme-small"
	return []providers.Provider{
		probing("gated", "GET /models", providers.ClassifyAuthGated),
		probing("chat", "POST /chat/completions", providers.ClassifyOpenAIChatMalformed),
		probing("lenient", "GET /models", providers.ClassifyZAIModels),
		probing("account", "GET /me", providers.ClassifyAuthGated),
		refusing, google, tokens, basic, messages, withModel,
		{ID: "pinned", Type: providers.TypeOpenAI, Policy: providers.Policy{Verdict: providers.VerdictUnsupported}},
		{ID: "retired", Type: providers.TypeOpenAICompat, Retired: "2026-07-30"},
		{ID: "prefix", Type: providers.TypeVercel, Policy: providers.Policy{Verdict: providers.VerdictPrefix}},
		{ID: "keyless", Type: providers.TypeOpenAICompat, Policy: providers.Policy{Verdict: providers.VerdictKeyless}},
		{ID: "unsupported", Type: providers.TypeOpenAICompat},
	}
}

// Cases returns the rows of the check's table, and then two cases for each example of the rules.
func Cases() []Case {
	var cases []Case
	for _, example := range rules.Examples() {
		answer := Answer{Status: example.Answer.Status, Body: string(example.Answer.Body), Headers: map[string]string{}}
		if !utf8.Valid(example.Answer.Body) {
			answer.Body, answer.Bytes = "", example.Answer.Body
		}
		for name := range example.Answer.Header {
			answer.Headers[name] = example.Answer.Header.Get(name)
		}
		// The first shows the signal and its doubt, and the second the grounds.
		cases = append(cases,
			Case{Name: example.Name + ", to the key", Provider: "lenient", Key: Key,
				Answers: Script{Own: {answer.withoutPause()}, Anyone: {denied}}},
			Case{Name: example.Name + ", to anyone", Provider: "chat", Key: Key,
				Answers: Script{Anyone: {answer.withoutPause()}}})
	}
	return append(tableCases(), Solve(cases)...)
}

// withoutPause spares a test the wait before a retry, except at a status where asking to wait has a meaning.
func (a Answer) withoutPause() Answer {
	if a.Status != http.StatusUnauthorized && a.Status != http.StatusForbidden {
		a.Headers["Retry-After"] = "0"
	}
	return a
}

// Solve returns the cases with the library's outcomes, reasons and requests.
func Solve(cases []Case) []Case {
	solved := make([]Case, len(cases))
	var group sync.WaitGroup
	for i, c := range cases {
		group.Go(func() { // Some wait before a retry.
			server := NewServer(c)
			client := providers.WithHTTPClient(&http.Client{Transport: server})
			result := providers.Check(context.Background(), server.provider, c.Key, client)
			c.Outcome, c.Reason, c.Requests = result.Outcome, result.Reason, server.Requests()
			solved[i] = c
		})
	}
	group.Wait()
	return solved
}

// A Server plays one case, over HTTP or as a transport. It is safe for concurrent use.
type Server struct {
	provider providers.Provider
	script   Script
	mutex    sync.Mutex
	requests []Caller
}

// NewServer returns a server that has seen no request.
func NewServer(c Case) *Server {
	s := &Server{script: c.Answers, requests: []Caller{}}
	for _, p := range Providers() {
		if p.ID == c.Provider {
			s.provider = p
		}
	}
	return s
}

// Requests returns who has asked, in order.
func (s *Server) Requests() []Caller {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.requests)
}

// CallerWith returns who sends a key.
func CallerWith(key string) Caller {
	switch {
	case key == Key:
		return Own
	case key == "":
		return Nobody
	case len(key) == len(Key) && strings.HasPrefix(key, "acme_"):
		return LookAlike
	}
	return Decoy
}

func (s *Server) next(caller Caller) Answer {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	answers := s.script[caller]
	if answers == nil {
		answers = s.script[Anyone]
	}
	turn := len(slices.DeleteFunc(slices.Clone(s.requests), func(earlier Caller) bool { return earlier != caller }))
	s.requests = append(s.requests, caller)
	if len(answers) == 0 {
		return Answer{Status: http.StatusNotImplemented}
	}
	return answers[min(turn, len(answers)-1)]
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.Answer(w, s.provider.KeyPlace().KeyAt(r.Header, r.URL.Query()))
}

// Answer writes the next answer to a key.
func (s *Server) Answer(w http.ResponseWriter, key string) {
	answer := s.next(CallerWith(key))
	for name, value := range answer.Headers {
		w.Header().Set(name, value)
	}
	w.WriteHeader(answer.Status)
	body := bytes.ReplaceAll(append([]byte(answer.Body), answer.Bytes...), []byte("{KEY}"), []byte(key))
	_, _ = w.Write(body) // A client that hung up needs no answer.
}

// RoundTrip answers with no socket.
func (s *Server) RoundTrip(r *http.Request) (*http.Response, error) {
	response := httptest.NewRecorder()
	s.ServeHTTP(response, r)
	return response.Result(), nil
}
