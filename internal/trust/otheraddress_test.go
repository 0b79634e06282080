package trust_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

type environment map[string]string

func (e environment) get(name string) string { return e[name] }

var _ = Describe("A key with an address beside it", func() {
	const own = "http://127.0.0.1:1/v1"
	acme := at("acme", own, "")
	keyIn := func(variable string) keys.Credential {
		return keys.FromVariable(variable, func(string) string { return "sk-key" })
	}
	key := keyIn("ACME_API_KEY")
	gateIn := func(env environment) trust.Gate { return trust.NewGate(env.get, false) }
	gateway := environment{"ACME_BASE_URL": far}
	spell := func(command string, ids ...string) string { return "probeaudit " + command + " " + ids[0] }

	// isWithheld requires a live run and a single call to agree, and that no call is made with a withheld key.
	isWithheld := func(gate trust.Gate, p providers.Provider, c keys.Credential) bool {
		GinkgoHelper()
		call := func(context.Context, providers.Provider, string, ...providers.Option) bool { return true }
		wasCalled, sendErr := trust.Send(context.Background(), gate, p, c, call)
		_, _, admitErr := gate.Admit(p, c)
		Expect(errors.As(sendErr, new(*trust.Withheld))).To(Equal(!wasCalled))
		Expect(errors.As(admitErr, new(*trust.Withheld))).To(Equal(!wasCalled))
		return !wasCalled
	}

	DescribeTable("is withheld", func(p providers.Provider, env environment) {
		Expect(isWithheld(gateIn(env), p, key)).To(BeTrue())
	},
		Entry("beside X_BASE_URL", acme, gateway),
		Entry("beside X_API_BASE", acme, environment{"ACME_API_BASE": far}),
		Entry("beside X_ENDPOINT", acme, environment{"ACME_ENDPOINT": far}),
		Entry("beside another path on its host", acme, environment{"ACME_BASE_URL": "http://127.0.0.1:1/team/v1"}),
		Entry("beside what is no address", acme, environment{"ACME_BASE_URL": "to do"}),
		Entry("if only one of two is its own", acme, environment{"ACME_BASE_URL": own, "ACME_ENDPOINT": far}),
		Entry("before an unset variable is judged", at("acme", "${UNSET}", ""), gateway),
		Entry("from a provider with no address", providers.Provider{ID: "acme"}, gateway),
	)

	DescribeTable("is used", func(p providers.Provider, c keys.Credential, env environment) {
		Expect(isWithheld(gateIn(env), p, c)).To(BeFalse())
	},
		Entry("beside its own address", acme, key, environment{"ACME_BASE_URL": own + "/"}),
		Entry("beside its own address, without /v1", acme, key, environment{"ACME_BASE_URL": "http://127.0.0.1:1"}),
		Entry("beside its own address, which is in another variable", at("acme", "${URL}", ""), key,
			environment{"URL": own, "ACME_BASE_URL": own}),
		Entry("beside a part of its own base_url", at("acme", "${ACME_ENDPOINT}/api/v2", ""), key,
			environment{"ACME_ENDPOINT": "http://127.0.0.1:1"}),
		Entry("beside a blank", acme, key, environment{"ACME_BASE_URL": " "}),
		Entry("if it is in a variable of another name", acme, keyIn("ACME"), gateway),
		Entry("if it is in no variable", acme, stored, gateway),
		Entry("beside a built-in provider's whole base_url", acme, keyIn("OLLAMA_API_KEY"),
			environment{"OLLAMA_BASE_URL": far}),
		Entry("by a retired provider, to say so", providers.Provider{ID: "acme", Retired: "2026-01-01"}, key, gateway),
	)

	It("is used at an address that was typed", func() {
		Expect(isWithheld(gateIn(gateway).WithTyped(acme), acme, key)).To(BeFalse())
	})

	DescribeTable("that a workspace's provider has", func(baseURL, keyVariable string, want bool) {
		other := at("other", baseURL, "")
		other.Key.OtherEnvs = []string{keyVariable}
		read := func() ([]providers.Provider, error) { return []providers.Provider{acme, other}, nil }
		Expect(isWithheld(gateIn(gateway).WithCatalog(read), acme, key)).To(Equal(want))
	},
		Entry("as its whole base_url is used", "${ACME_BASE_URL}", "OTHER_API_KEY", false),
		Entry("as a part of its base_url is withheld", "${ACME_BASE_URL}/team", "OTHER_API_KEY", true),
		Entry("along with the key's variable is withheld", "${ACME_BASE_URL}", "ACME_API_KEY", true),
	)

	It("needs the workspace's providers, which no other key does", func() {
		damaged := errors.New("damaged")
		read := func() ([]providers.Provider, error) { return nil, damaged }
		Expect(gateIn(gateway).WithCatalog(read).Admit(acme, key)).Error().To(MatchError(damaged))
		Expect(gateIn(nil).WithCatalog(read).Admit(acme, key)).Error().NotTo(HaveOccurred())
	})

	It("is withheld if the address's line is ambiguous, and the advice names that line and the file", func() {
		path := filepath.Join(GinkgoT().TempDir(), "my env")
		Expect(os.WriteFile(path, []byte("ACME_BASE_URL=$(hushed)\n"), 0o600)).To(Succeed())
		file, err := keys.LoadEnvFile(path, getenv)
		Expect(err).NotTo(HaveOccurred())
		gate := trust.NewGate(getenv, true).WithKeys(keys.Resolver{Getenv: getenv, EnvFile: file})

		var withheld *trust.Withheld
		Expect(errors.As(gate.Withhold(acme, key), &withheld)).To(BeTrue())
		Expect(withheld.Next(spell)).To(And(HavePrefix(path+":1: "), HaveSuffix(" Run: probeaudit check acme "+
			"--base-url '${ACME_BASE_URL}' --key-env ACME_API_KEY --env-file '"+path+"' --allow-http")))
	})
})
