// Package suitetest tests the suite's modes. It is apart from the suite so that `make audit` starts no server.
package suitetest

import (
	"context"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/suite"
	"github.com/probeaudit/probeaudit/providers"
)

const childVariable = "SUITETEST_CHILD"

// TestMain makes this binary the audit itself when a rig starts it.
func TestMain(m *testing.M) {
	switch os.Getenv(childVariable) {
	case "":
		os.Exit(m.Run())
	case usersSuite:
		describeUsersSuite()
		os.Exit(m.Run())
	}
	suite.Describe(suite.Options{})
	flag.Parse()
	RegisterFailHandler(ginkgo.Fail)
	if !ginkgo.RunSpecs(exitStatus{}, "Provider audit") {
		os.Exit(1)
	}
}

// exitStatus stands in for a *testing.T, since the child reports by its exit code.
type exitStatus struct{}

func (exitStatus) Fail() {}

// A rig runs the audit, as make does, on a scratch workspace of two scripted providers.
// Its tests are not specs, since a binary has one Ginkgo suite, and here that is the audit.
type rig struct {
	*WithT
	dir        string
	acme, zeta *audittest.Server
}

func newRig(t *testing.T) rig {
	r := rig{WithT: NewWithT(t), dir: t.TempDir()}
	for id, server := range map[string]**audittest.Server{"acme": &r.acme, "zeta": &r.zeta} {
		*server = audittest.Start(audittest.Config{Script: audittest.Gated()})
		t.Cleanup((*server).Close)
		p := providers.Provider{ID: id, BaseURL: (*server).URL}
		r.Expect(audit.Onboard(context.Background(), audit.Workspace{Dir: r.dir}, audit.Onboarding{Provider: p})).
			Error().NotTo(HaveOccurred())
	}
	return r
}

func (r rig) run(passes bool, args ...string) string {
	cmd := exec.Command(os.Args[0], append(args, "-ginkgo.no-color", "-probeaudit.dir="+r.dir)...)
	cmd.Env = append(os.Environ(), childVariable+"=1")
	output, err := cmd.CombinedOutput()
	r.ExpectWithOffset(1, err == nil).To(Equal(passes), "%s", output)
	return string(output)
}

func TestReplayOpensNoSocketAndFailsOnAStaleDocument(t *testing.T) {
	r := newRig(t)
	document, connections := filepath.Join(r.dir, "VALIDATION.md"), r.acme.Connections()
	r.run(true)
	r.Expect(os.Remove(document)).To(Succeed())
	r.Expect(r.run(false)).To(ContainSubstring("is stale. Run: probeaudit audit"))
	r.Expect(document).NotTo(BeAnExistingFile())
	r.Expect(r.run(true, "-probeaudit.mode=audit")).To(MatchRegexp(`acme +GET /models, classifyAuthGated`))
	r.run(true)
	r.Expect(r.acme.Connections()).To(Equal(connections))
}

func TestAFailureShowsTheWholeCaseAndAcceptingMendsIt(t *testing.T) {
	r := newRig(t)
	r.acme.Rescript(audittest.PublicModels())
	r.Expect(r.run(false, "-probeaudit.mode=record")).To(And(
		ContainSubstring("Policy:    GET /models, classifyAuthGated"),
		ContainSubstring("Derived:   POST /chat/completions"), MatchRegexp(`GET /models +junk key +200 ok`),
		ContainSubstring("Run: probeaudit audit acme --accept")))
	r.run(false)
	r.run(true, "-probeaudit.mode=audit", "-probeaudit.accept")
	r.run(true)
}

func TestOnlyTheChosenProvidersAreProbed(t *testing.T) {
	for _, choice := range []string{"-probeaudit.only=acme", "-ginkgo.label-filter=provider:acme"} {
		r := newRig(t)
		before := len(r.zeta.Requests())
		r.run(true, "-probeaudit.mode=record", choice)
		r.Expect(r.acme.Requests()).To(HaveLen(before + 4))
		r.Expect(r.zeta.Requests()).To(HaveLen(before))
		r.Expect(os.ReadFile(filepath.Join(r.dir, "VALIDATION.md"))).To(ContainSubstring("`zeta`"))
	}
}

func TestAChoiceThatWouldMisleadIsRefused(t *testing.T) {
	r := newRig(t)
	before := len(r.acme.Requests())
	for args, want := range map[string]string{
		"-probeaudit.only=acme,nobody -ginkgo.label-filter=type:openai": `unknown provider "nobody"`,
		"-probeaudit.mode=record -ginkgo.focus=acme":                    "would still probe every provider",
		"-probeaudit.mode=record -ginkgo.label-filter=!/provider/":      "selects no provider",
		"-probeaudit.mode=record -probeaudit.profiles=keys.json":        "add -probeaudit.with-keys",
		"-probeaudit.mode=audit -probeaudit.max-age=1h":                 "max-age does not apply in mode audit",
		"-probeaudit.mode=drift -probeaudit.force":                      "force does not apply in mode drift",
		"-probeaudit.mode=drift -probeaudit.refresh":                    "refresh does not apply in mode drift",
		"-probeaudit.with-keys":                                         "set -probeaudit.mode to record or drift",
		"-probeaudit.timeout=1s":                                        "timeout does not apply in mode replay",
		"-probeaudit.accept":                                            "accept does not apply in mode replay",
		"-probeaudit.mode=live":                                         "unknown -probeaudit.mode",
	} {
		r.Expect(r.run(false, strings.Fields(args)...)).To(ContainSubstring(want))
	}
	r.Expect(r.acme.Requests()).To(HaveLen(before))
}

func TestDriftFailsOnUnsafeAndSkipsAnOutage(t *testing.T) {
	r := newRig(t)
	r.zeta.Rescript(audittest.Script{"*": {Any: audittest.BadGateway}})
	r.Expect(r.run(true, "-probeaudit.mode=drift")).
		To(And(ContainSubstring("1 Skipped"), ContainSubstring("502 server_error")))
	r.acme.Rescript(audittest.PublicModels())
	r.Expect(r.run(false, "-probeaudit.mode=drift")).To(ContainSubstring("calls a bad key valid"))
}

func TestBriefOutputExplainsSkipsAndEndsWithFindings(t *testing.T) {
	r := newRig(t)
	brief := func(passes bool, args ...string) string {
		return r.run(passes, append(args, "-probeaudit.brief", "-probeaudit.mode=record")...)
	}
	r.Expect(brief(true)).To(And(Not(ContainSubstring("Seed")),
		MatchRegexp(`\ASpecs: .*2 skipped since no good key has confirmed the probe\.\n\nProvider `)))
	r.zeta.Rescript(audittest.PublicModels())
	r.Expect(brief(false)).To(MatchRegexp(`\nzeta: unsafe\n(  .*\n)+\nRun: .*\n\z`))
	r.Expect(brief(false, "-probeaudit.only=nobody")).To(ContainSubstring(`unknown provider "nobody"`))
}
