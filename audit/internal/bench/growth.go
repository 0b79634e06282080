//go:build unix

package main

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// growth compares the processor time of some work with that of a tenth of it.
func (b *bench) growth(name string, tenth, all work) {
	runs := compare(5, tenth, all)
	part, whole := sample{elapsed: runs[0].processor}, sample{elapsed: runs[1].processor, megabytes: runs[1].megabytes}
	b.add(name+" (processor time)", whole, part.ratio("a tenth of it", whole),
		"linear: at most 12x", whole.over(part) <= 12)
}

// trust approves made-up providers, lists the approvals, and withdraws them. Nothing is sent.
func (b *bench) trust() {
	var approve, list, withdraw []work
	for _, count := range []int{large, 10 * large} {
		urls, ids := make([]string, count), make([]string, count)
		for i := range count {
			urls[i], ids[i] = fmt.Sprintf("https://p%d.example/v1", i), fmt.Sprint("p", i)
		}
		dir := b.workspace(urls)
		trust := func(home string, arguments ...string) []string {
			return append([]string{"env", "PROBEAUDIT_HOME=" + home, b.binary, "trust", "--dir", dir}, arguments...)
		}
		newHome := func() string { return must(os.MkdirTemp(b.scratch, "")) }
		approved := newHome()
		run(trust(approved))
		approve = append(approve, func() [][]string { return [][]string{trust(newHome())} })
		list = append(list, fixed(trust(approved, "--list")))
		withdraw = append(withdraw, func() [][]string {
			home := newHome()
			check(os.CopyFS(home, os.DirFS(approved)))
			return [][]string{append(trust(home, "--withdraw"), ids...)}
		})
	}
	b.growth("trust, 10,000 providers", approve[0], approve[1])
	b.growth("trust --list, the same", list[0], list[1])
	b.growth("trust --withdraw, the same", withdraw[0], withdraw[1])
}

// cassette audits one provider, whose cassette is large in one way at a time.
func (b *bench) cassette() {
	const size = 10 * large
	for _, shape := range []struct {
		name      string
		exchanges func(size int) []cassettes.Exchange
	}{
		{"10,000 exchanges", manyExchanges}, {"100,000 headers", wideHeaders}, {"a body of 3.6 MB", longBody},
	} {
		b.growth("audit, a cassette with "+shape.name,
			b.auditing(shape.exchanges(size/10)), b.auditing(shape.exchanges(size)))
	}
}

// auditing returns the audit of a gated provider whose cassette holds some more exchanges.
func (b *bench) auditing(exchanges []cassettes.Exchange) work {
	p := providers.Provider{ID: "p0", Type: providers.TypeOpenAICompat, BaseURL: b.farm.quick}
	dir := b.workspace([]string{p.BaseURL})
	exchanges = append(exchanges, rejection("GET /models", values.Junk), rejection("GET /models", values.Decoy))
	path := workspace.Workspace{Dir: dir}.CassettePath(p.ID)
	check(os.MkdirAll(filepath.Dir(path), 0o755))
	check(os.WriteFile(path, cassettes.New(p, exchanges).Marshal(), 0o600))
	return fixed([]string{b.binary, "audit", "--dir", dir})
}

func rejection(probe providers.Probe, credential values.Credential) cassettes.Exchange {
	return cassettes.Exchange{
		Probe: probe, Credential: credential, Origin: values.Live, Recorded: time.Now(),
		Answer: core.Answer{Status: http.StatusUnauthorized, Header: http.Header{}, Body: []byte("Invalid API key")},
	}
}

// manyExchanges are a good key's, since the audit looks up the junk key's answer beside each.
func manyExchanges(size int) (all []cassettes.Exchange) {
	for i := range size {
		all = append(all, rejection(providers.Probe(fmt.Sprint("GET /route", i)), values.Good))
	}
	return all
}

func wideHeaders(size int) []cassettes.Exchange {
	e := rejection("GET /models", values.None)
	for i := range 10 * size {
		e.Answer.Header.Set(fmt.Sprint("X-Header-", i), "some value")
	}
	return []cassettes.Exchange{e}
}

func longBody(size int) []cassettes.Exchange {
	e := rejection("GET /models", values.None)
	e.Answer.Body = []byte(strings.Repeat("word ", 72*size))
	return []cassettes.Exchange{e}
}
