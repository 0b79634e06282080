package trust

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// A Gate decides which secrets may go where, for one command. It is safe for concurrent use.
type Gate struct {
	getenv    func(string) string
	allowHTTP bool
	// typed holds the address and the headers that the user typed on this command line, and nothing else.
	typed    providers.Provider
	approved func() (map[Pair]bool, error)
	// keys and catalog tell whose address it is that stands beside a key.
	keys    keys.Resolver
	catalog func() ([]providers.Provider, error)
}

// NewGate returns a gate that fills in variables with getenv, or from the environment if that is nil. allowHTTP lets a
// secret travel unencrypted beyond loopback.
func NewGate(getenv func(string) string, allowHTTP bool) Gate {
	if getenv == nil {
		getenv = os.Getenv
	}
	approved := sync.OnceValues(func() (map[Pair]bool, error) {
		all, err := Load()
		return all.pairs(), err
	})
	return Gate{
		getenv: getenv, allowHTTP: allowHTTP, approved: approved,
		keys: keys.Resolver{Getenv: getenv}, catalog: builtInCatalog,
	}
}

// WithTyped returns the gate for a command on whose line the user typed this provider's address and headers.
func (g Gate) WithTyped(typed providers.Provider) Gate {
	g.typed = typed
	return g
}

// allow is the rule. It returns a *Refusal if a request to the provider would carry a secret that may not go there.
func (g Gate) allow(p providers.Provider, c keys.Credential) error {
	if resolved, err := p.Resolve(g.getenv); err == nil && core.IsLoopback(resolved.BaseURL) {
		return nil
	}
	isTyped := g.typed.BaseURL != ""
	var sent []Pair
	if c.Code == keys.OK && !isTyped {
		sent = append(sent, keyPair(p, c))
	}
	for _, name := range p.Variables() {
		if !isTyped || !slices.Contains(g.typed.Variables(), name) {
			sent = append(sent, Pair{Variable: name, Address: strings.TrimRight(p.HomeURL(), "/")})
		}
	}
	for _, pair := range sent {
		if isBuiltIn(pair, p.ID) {
			continue
		}
		approved, err := g.approved()
		if err != nil {
			return err
		}
		if !approved[pair] {
			isInNoFile := isTyped || slices.Contains(g.typed.Variables(), pair.Variable)
			return &Refusal{Provider: p.ID, Pair: pair, isInNoFile: isInNoFile}
		}
	}
	return nil
}

// Trusts reports whether a provider is built in, approved or on loopback. Only such a one may be picked by an address
// that was typed, since a file that came with a clone could otherwise steer the requests.
func (g Gate) Trusts(p providers.Provider) bool {
	g.typed, p.Retired = providers.Provider{}, ""
	return g.allow(p, keys.Credential{Code: keys.OK}) == nil
}

// Admit clears a provider for a live run. It returns the provider with its variables filled in, and the key to send,
// which is "" if the credential has none that can be sent. For a variable that is not set, the error is a
// *core.UnsetError, and for a key with another address beside it a *Withheld.
func (g Gate) Admit(p providers.Provider, c keys.Credential) (resolved providers.Provider, key string, err error) {
	if err := g.Withhold(p, c); err != nil {
		return providers.Provider{}, "", err
	}
	p = p.AsWritten()
	if resolved, err = p.Resolve(g.getenv); err != nil {
		return resolved, "", err
	}
	key, sendable := core.CleanKey(c.Key())
	if !sendable {
		key, c = "", keys.Credential{}
	}
	if err := g.allow(p, c); err != nil {
		return providers.Provider{}, "", err
	}
	if (key != "" || p.API().SendsVariable()) && core.IsUnencrypted(resolved.BaseURL) && !g.allowHTTP {
		return providers.Provider{}, "", fmt.Errorf(
			"%s: a secret would travel over plain HTTP; use an https:// base URL, or pass --allow-http", p.ID)
	}
	return resolved, key, nil
}

// A Call is a function of package providers that may send a key, such as providers.Check.
type Call[T any] func(context.Context, providers.Provider, string, ...providers.Option) T

// Send makes a call with the credential's key. If a secret may not go to the provider, the call's first request is
// stopped, and the error says why. So a call that sends nothing needs no approval. For a key with another address
// beside it, no call is made, and the error is a *Withheld.
func Send[T any](
	ctx context.Context, g Gate, p providers.Provider, c keys.Credential, call Call[T], options ...providers.Option,
) (T, error) {
	var none T
	if err := g.Withhold(p, c); err != nil {
		return none, err
	}
	p = p.AsWritten()
	options = append(slices.Clone(options), providers.WithEnv(g.getenv))
	if g.allowHTTP {
		options = append(options, providers.AllowHTTP())
	}
	refusal := g.allow(p, c)
	if refusal == nil {
		return call(ctx, p, c.Key(), options...), nil
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	closed := providers.WithHTTPClient(&http.Client{Transport: barrier{refusal, stop}})
	result := call(ctx, p, c.Key(), append(options, closed)...)
	if errors.Is(context.Cause(ctx), refusal) {
		return none, refusal
	}
	return result, nil
}

// A barrier is the transport of a call that may send nothing. It ends the call at its first request.
type barrier struct {
	refusal error
	stop    context.CancelCauseFunc
}

func (b barrier) RoundTrip(*http.Request) (*http.Response, error) {
	b.stop(b.refusal)
	return nil, b.refusal
}

// AddressOf returns the address that a provider's requests would go to, or "" if a variable is not set.
func (g Gate) AddressOf(p providers.Provider) string {
	resolved, _ := p.AsWritten().Resolve(g.getenv)
	return resolved.BaseURL
}

// ApproveTyped approves what the command line has allowed, for the provider as it was saved: its key under its id and
// under the given variable, and the variables that were typed.
func (g Gate) ApproveTyped(ctx context.Context, p providers.Provider, keyVariable string) error {
	if g.typed.BaseURL == "" {
		return nil
	}
	typed := append(g.typed.Variables(), keyVariable)
	wasNotTyped := func(a Approval) bool { return a.Variable != "" && !slices.Contains(typed, a.Variable) }
	return Approve(ctx, slices.DeleteFunc(Approvals{}.Lacking(p), wasNotTyped))
}
