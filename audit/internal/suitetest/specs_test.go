package suitetest

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/values"
)

const (
	acmeFile     = "providers/catalog/acme.yaml"
	acmeCassette = "cassettes/recordings/acme.yaml"
)

func (r rig) read(name string) string {
	data, err := os.ReadFile(filepath.Join(r.dir, name))
	r.Expect(err).NotTo(HaveOccurred())
	return string(data)
}

func (r rig) write(name, content string) {
	r.Expect(os.WriteFile(filepath.Join(r.dir, name), []byte(content), 0o600)).To(Succeed())
}

// make runs one of the repository's own targets on acme, whose good key is in the environment.
func (r rig) make(args ...string) string {
	cmd := exec.Command("make", append(args, "-C", "../../..", "DIR="+r.dir, "ONLY=acme")...)
	cmd.Env = append(os.Environ(), "ACME_KEY="+audittest.GoodKey, "PROBEAUDIT_HOME="+filepath.Join(r.dir, "home"))
	output, _ := cmd.CombinedOutput() // The tests look at what it did.
	return string(output)
}

func TestMakeSendsTheKeyOnlyWhenAsked(t *testing.T) {
	r := newRig(t)
	r.write(acmeFile, r.read(acmeFile)+"key: {env: ACME_KEY}\n")
	goodKey := ContainElement(HaveField("Credential", values.Good))
	r.Expect(r.make("record")).To(ContainSubstring("0 failed"))
	r.Expect(r.make("audit", "KEYS=1")).To(ContainSubstring("with-keys does not apply in mode audit"))
	r.Expect(r.acme.Requests()).NotTo(goodKey)
	r.Expect(r.make("record", "KEYS=1")).To(ContainSubstring("confirmed"))
	r.Expect(r.acme.Requests()).To(goodKey)
}

func TestMakeRenewsDatesWithRefreshAndTakesAnOutageWithForce(t *testing.T) {
	r := newRig(t)
	const longAgo = "recorded: 2020-01-01"
	r.write(acmeCassette, regexp.MustCompile(`recorded: [\d-]+`).ReplaceAllString(r.read(acmeCassette), longAgo))
	r.make("record", "REFRESH=1")
	r.Expect(r.read(acmeCassette)).NotTo(ContainSubstring(longAgo))

	r.acme.Rescript(audittest.Script{"*": {Any: audittest.BadGateway}})
	r.make("record", "REFRESH=1")
	r.Expect(r.read(acmeCassette)).NotTo(ContainSubstring("code: 502"))
	r.make("record", "FORCE=1")
	r.Expect(r.read(acmeCassette)).To(ContainSubstring("code: 502"))
}

func TestTheModelsSpecOfAChatProbeFollowsTheCassette(t *testing.T) {
	const spec = "acme .*step 2: GET /models would not do"
	r := newRig(t)
	r.write(acmeFile, r.read(acmeFile)+"key: {env: ACME_KEY}\n")
	t.Setenv("ACME_KEY", audittest.GoodKey)
	t.Setenv("PROBEAUDIT_HOME", t.TempDir())
	r.acme.Rescript(audittest.PublicModels())
	r.run(true, "-probeaudit.mode=record", "-probeaudit.with-keys", "-probeaudit.accept")
	r.Expect(r.run(true, "-ginkgo.v")).To(MatchRegexp(spec))
	r.acme.Rescript(audittest.Gated())
	r.Expect(r.run(false, "-probeaudit.mode=record", "-probeaudit.with-keys")).To(MatchRegexp(`\[FAIL\] .*` + spec))
}

func TestProvidersWithNoEvidenceShareOneSpec(t *testing.T) {
	r := newRig(t)
	for _, id := range []string{"one", "two"} {
		r.write("providers/catalog/"+id+".yaml", "id: "+id+"\ntype: bedrock\npolicy: {verdict: prefix}\n")
	}
	r.Expect(r.run(true, "-probeaudit.mode=audit", "-probeaudit.only=one,two")).To(ContainSubstring("Ran 2 of 2 Specs"))
	r.Expect(os.Remove(filepath.Join(r.dir, acmeCassette))).To(Succeed())
	r.Expect(r.run(false, "-probeaudit.mode=audit", "-ginkgo.label-filter=provider:acme")).
		To(And(ContainSubstring("has no evidence (1) claims a probe"), ContainSubstring("no_evidence")))
}
