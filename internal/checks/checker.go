package checks

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/limiter"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
)

// A Checker checks keys through a gate. Its methods fail only if approvals or provider files cannot be read.
type Checker struct {
	Gate    trust.Gate
	Options []providers.Option
	// Spell returns one of probeaudit's commands for some providers, ready to paste.
	Spell func(command string, ids ...string) string

	// silence is shared by the checks of one call that asks about many subjects.
	silence *limiter.Silence
}

// optionsFor returns the options of one subject's requests.
func (c Checker) optionsFor(s Subject) []providers.Option {
	if c.silence == nil {
		return c.Options
	}
	client := &http.Client{Transport: c.silence.Watch(c.addressOf(s), http.DefaultTransport)}
	return append([]providers.Option{providers.WithHTTPClient(client)}, c.Options...)
}

// A Checked is a check's result, with where its key came from and what to do next.
type Checked struct {
	providers.Result
	KeySource string `json:"key_source,omitempty"`
	// SentTo is the address that was asked, with its variables as they are written. It is "" if nothing was sent.
	SentTo string `json:"sent_to,omitempty"`
	Next   string `json:"next"`
	// Command, if set, is the one that Next ends in, and Advice is the rest of Next.
	Advice, Command string `json:"-"`
}

// ByPolicy checks a key by its provider's policy, which away from its own address is only a first guess.
func (c Checker) ByPolicy(ctx context.Context, s Subject) (Checked, error) {
	return c.check(ctx, s, providers.Check)
}

// ByPrompt checks a key with a real completion.
func (c Checker) ByPrompt(ctx context.Context, s Subject) (Checked, error) {
	s.isByPrompt = true
	return c.check(ctx, s, providers.CheckByPrompt)
}

// AtEndpoint checks a key at an address that has no policy.
func (c Checker) AtEndpoint(ctx context.Context, s Subject) (Checked, error) {
	return c.check(ctx, s, providers.CheckEndpoint)
}

// check does not send a profile that cannot be used. That is unverified, with its code as the reason.
func (c Checker) check(ctx context.Context, s Subject, call trust.Call[providers.Result]) (Checked, error) {
	if s.Credential.Unusable() {
		result := unverified(s, core.Reason(s.Credential.Code), s.Credential.Detail)
		const next = "Renew or correct the profile, or supply a key with --key-env."
		return Checked{Result: result, KeySource: s.Credential.Source, Next: next}, nil
	}
	result, err := trust.Send(ctx, c.Gate, s.Provider, s.Credential, call, c.optionsFor(s)...)
	if withheld := new(trust.Withheld); errors.As(err, &withheld) {
		result = unverified(s, trust.OtherAddress, withheld.Error())
		return Checked{
			Result: result, KeySource: s.Source(), Next: withheld.Next(c.Spell),
			Advice: withheld.Advice(), Command: withheld.Command(c.Spell, "check"),
		}, nil
	}
	if refusal := new(trust.Refusal); errors.As(err, &refusal) {
		result = unverified(s, trust.Untrusted, refusal.Error())
		return Checked{Result: result, KeySource: s.Source(), Next: refusal.Advice(c.Spell)}, nil
	}
	next := s.advice(result)
	if facts := s.Provider.Key; result.Reason == core.ReasonMissingCredential && facts.Env != "" {
		next = "No key is in " + strings.Join(facts.Envs(), " or ") + ". " + next
	}
	if len(s.PassedOver) > 0 {
		next += " A different key is in " + strings.Join(s.PassedOver, " and in ") + ", and was not checked."
	}
	return Checked{Result: result, KeySource: s.Source(), SentTo: s.sentTo(result), Next: strings.TrimSpace(next)}, err
}

func wasSent(r providers.Result) bool { return r.Status != 0 || r.Failure != "" }

func (s Subject) sentTo(r providers.Result) string {
	if !wasSent(r) {
		return ""
	}
	shown, _ := s.Provider.WithoutLiteralSecrets()
	return cmp.Or(r.BaseURL, core.Scrub(shown.BaseURL, s.Credential.Key()))
}

func unverified(s Subject, reason core.Reason, message string) providers.Result {
	return providers.Result{Provider: s.Provider.ID, Outcome: providers.Unverified, Reason: reason, Message: message}
}

// Each checks every subject's key by its provider's policy, at once.
func (c Checker) Each(ctx context.Context, subjects []Subject) ([]Checked, error) {
	c.silence = new(limiter.Silence)
	return atOnce(ctx, subjects, c.addressOf, c.ByPolicy)
}

func (c Checker) addressOf(s Subject) string { return c.Gate.AddressOf(s.Provider) }

// atOnce asks about every subject concurrently, a few at each host, and returns the results in the subjects' order.
func atOnce[S, T any](
	ctx context.Context, subjects []S, addressOf func(S) string, ask func(context.Context, S) (T, error),
) ([]T, error) {
	results, hosts := make([]T, len(subjects)), limiter.New(0)
	var group errgroup.Group
	for i, s := range subjects {
		group.Go(func() (err error) {
			defer hosts.Wait(ctx, addressOf(s))()
			results[i], err = ask(ctx, s)
			return err
		})
	}
	return results, group.Wait()
}
