package cassettes_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = DescribeTable("An answer counts only while the key goes to the same place",
	func(then, now providers.Auth) {
		p := providers.Provider{ID: "acme", Type: providers.TypeOpenAI, BaseURL: "https://acme.example", Auth: then}
		c := cassettes.New(p, []cassettes.Exchange{
			{Probe: models, Credential: values.Good}, {Probe: models, Credential: values.Junk},
		})
		Expect(c.For(p).Exchanges()).To(HaveLen(2))
		p.Auth = now
		Expect(c.For(p).Exchanges()).To(BeEmpty())
	},
	Entry("not in another header", providers.Auth{}, providers.Auth{Header: "X-Key"}),
	Entry("not after another prefix",
		providers.Auth{Header: "X-Key", Prefix: "Token "}, providers.Auth{Header: "X-Key", Prefix: "Key "}),
	Entry("not in the query, if it was in a header", providers.Auth{Header: "Key"}, providers.Auth{Query: "Key"}),
	Entry("not in a header, if it was in the query", providers.Auth{Query: "Key"}, providers.Auth{Header: "Key"}),
	Entry("not in another parameter", providers.Auth{Query: "key"}, providers.Auth{Query: "token"}),
)
