package audit

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = DescribeTable("At an endpoint that nobody has onboarded, a key is",
	func(ctx SpecContext, s script, want providers.Outcome, reason string) {
		Expect(CheckEndpoint(ctx, acme, audittest.GoodKey, liveFrom(s, false))).
			To(And(HaveField("Outcome", want), HaveField("Reason", BeEquivalentTo(reason))))
	},
	Entry("valid if it passes where the decoys do not", audittest.PublicModels(), providers.Valid, "body_rejected"),
	Entry("valid if it gets the list, and the decoys a rejection inside a 200",
		script{models: {Good: list, Bad: answer(200, `{"code":401}`)}}, providers.Valid, "ok"),
	Entry("valid though another route is rate limited",
		script{models: {Any: limited}, chat: {Good: badBody, Bad: denied}}, providers.Valid, "body_rejected"),
	Entry("invalid if it is rejected as the decoys are", script{"*": {Any: denied}}, providers.Invalid, "key_rejected"),
	Entry("unverified if it is refused in another way than they are",
		script{"*": {Good: answer(403, ""), Bad: denied}}, providers.Unverified, "refused"),
	Entry("unverified if one gate rejects it and another knows it",
		script{models: {Any: denied}, chat: {Good: noCredit, Bad: denied}}, providers.Unverified, "no_credit"),
	Entry("unverified if only the last resort would pass it",
		script{models: {Good: badBody, Bad: denied}}, providers.Unverified, "body_rejected"),
	Entry("unverified if its 400 may be a rejection",
		script{chat: {Good: answer(400, `{"error":"Account under review"}`), Bad: denied}}, providers.Unverified,
		"body_rejected"),
	Entry("unverified if its malformed body is accepted",
		script{chat: {Good: list, Bad: denied}}, providers.Unverified, "body_not_checked"),
	Entry("unverified if its own answers are an outage",
		script{"*": {Good: outage, Bad: denied}}, providers.Unverified, "server_error"),
	Entry("unverified if no route rejects anything",
		script{models: {Any: list}, chat: {Any: badBody}}, providers.Unverified, "body_checked_first"),
)
