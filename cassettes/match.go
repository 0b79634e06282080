package cassettes

import (
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A question is all of a request that its answer may depend on. An exchange answers a request if their questions are
// equal. That is the one rule by which deriving, replaying and importing all find an exchange.
type question struct {
	method string
	// path is below the base URL, or with a leading ~ below the host. query does not hold the key.
	path, query string
	credential  values.Credential
	body        bodyForm
}

// A bodyForm is what matters of a POST's body.
type bodyForm struct {
	// isMalformed is set for a JSON object with nothing in it but our own field, and perhaps a model.
	isMalformed, hasModel bool
	model                 string
}

func formOf(method, body string) (form bodyForm) {
	var fields map[string]json.RawMessage
	if method != http.MethodPost || json.Unmarshal([]byte(body), &fields) != nil {
		return form
	}
	_, form.hasModel = fields["model"]
	_ = json.Unmarshal(fields["model"], &form.model) // A model that is absent, or no string, stays "".
	delete(fields, "model")
	delete(fields, core.ProbeField)
	form.isMalformed = len(fields) == 0
	return form
}

func questionOf(probe providers.Probe, credential values.Credential, body string) question {
	path, query, _ := strings.Cut(probe.Path(), "?")
	path, _ = url.PathUnescape(path) // Every probe has been parsed as an address.
	return question{probe.Method(), path, query, credential, formOf(probe.Method(), body)}
}

// questionFor returns what a provider's probe asks today.
func questionFor(p providers.Provider, probe providers.Probe, credential values.Credential) question {
	if !probe.IsPost() {
		return questionOf(probe, credential, "")
	}
	return questionOf(probe, credential, p.Request(probe, "").Body)
}

// question returns what the exchange's request asked when it was recorded.
func (e Exchange) question() question { return questionOf(e.Probe, e.Credential, e.Request.Body) }

// speaksFor reports whether the exchange's request is still the one that a provider would send. An exchange whose
// request is not on record passes.
func (e Exchange) speaksFor(p providers.Provider) bool {
	return e.Request.URL == "" || e.question() == questionFor(p, e.Probe, e.Credential) && e.hadKeyAt(p.KeyPlace())
}

// hadKeyAt reports whether the request had its key in this place. One with no key passes.
func (e Exchange) hadKeyAt(place providers.Auth) bool {
	_, rawQuery, _ := strings.Cut(e.Request.URL, "?")
	query, _ := url.ParseQuery(rawQuery) // It skips only the parameters that it cannot read.
	return e.Credential == values.None || place.KeyAt(e.Request.Header, query) == placeholder(e.Credential)
}

// withoutKey returns a query without the parameter that carries a provider's key.
func withoutKey(p providers.Provider, query string) string {
	isKey := func(parameter string) bool {
		name, _, _ := strings.Cut(parameter, "=")
		return name == p.KeyPlace().Query || name == p.Type.Auth().Query
	}
	return strings.Join(slices.DeleteFunc(strings.Split(query, "&"), isKey), "&")
}
