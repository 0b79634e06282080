package core

import (
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// The bodies here are written for these specs. Their readings are model-labelled.

const (
	sentKey  = "sk-7Qw2Er9Ty4Ui1Op6As3DfGhJkL"
	otherKey = "sk-3Mn8Bv1Cx6Za9Sd4Fg7HjKlPoI"
)

func answer(status int, body string) Answer {
	return Answer{Status: status, Body: []byte(body), Header: http.Header{}}
}

// gistOf tells a reading as its signal, with its grounds or its doubt.
func gistOf(r Reading) string {
	if r.Doubtful {
		return string(r.Signal) + " doubtful"
	}
	return strings.TrimSpace(string(r.Signal) + " " + string(r.Grounds))
}

var stackTrace = strings.Repeat("\n    at handle (app/messages.js:10:3)", 200)

var _ = DescribeTable("Weighing an answer avoids the mistake of",
	func(status int, body, want string) {
		Expect(gistOf(Read(answer(status, body), sentKey))).To(Equal(want))
	},
	Entry("taking a family name for a statement",
		401, `{"error":{"type":"authentication_error","message":"Wrong tenant header"}}`, "key_rejected unknown"),
	Entry("blaming our key for another's, masked", 401, `Invalid API key: sk-3M***lPoI`, "key_rejected unknown"),
	Entry("blaming our key for another's, whole", 401, `Invalid API key: `+otherKey, "key_rejected unknown"),
	Entry("taking our own key for another's, masked", 401, `Invalid API key: sk-7Q***hJkL`, "key_rejected stated"),
	Entry("taking our own key for another's, whole", 401, `API key `+sentKey+` is invalid`, "key_rejected stated"),
	Entry("skipping a text that is long", 400, "Invalid API key"+stackTrace, "key_rejected stated"),
	Entry("finding a field's name in a stack trace", 400, "Oops"+stackTrace, "body_rejected doubtful"),
	Entry("missing a reason in a field of the server's own",
		400, `{"why":"Your API key has expired"}`, "key_rejected stated"),
	Entry("missing a message among ids and times",
		200, `{"message":"API key expired","request_id":"a","timestamp":1}`, "key_rejected stated"),
	Entry("taking an error for the payload", 200, `{"data":{"error":"Invalid API key"}}`, "key_rejected stated"),
	Entry("trusting a 400 that is not text", 400, "\x1b\x03\xff\xfe", "unexpected"),
	Entry("trusting a 400 in UTF-16", 400, "N\x00o\x00", "unexpected"),
	Entry("trusting JSON in another encoding", 400, "{\"error\":\"\xce\xde\xd0\xa7\"}", "unexpected"),
	Entry("trusting a 200 that is not text", 200, "\x1b\x03\xff\xfe", "unexpected"),
	Entry("taking a 401 that is not text for a plain one", 401, "\x1b\x03\xff\xfe", "key_rejected unknown"),
	Entry("letting the word model excuse a closed account",
		400, `Unknown model, since your account is under review`, "model_error doubtful"),
	Entry("trusting a 400 about credit", 400, `Insufficient balance`, "no_credit doubtful"),
)

var _ = DescribeTable("A 403 with Retry-After", func(body string, want Signal) {
	a := answer(http.StatusForbidden, body)
	a.Header.Set("Retry-After", "900")
	Expect(Read(a).Signal).To(Equal(want))
},
	Entry("is a rate limit if it gives no reason", "Forbidden", RateLimited),
	Entry("is a rejection if it states one", "Invalid API key", KeyRejected),
)

var _ = DescribeTable("Two answers", func(own, other string, want bool) {
	Expect(Alike(answer(401, own), answer(401, other), sentKey, otherKey)).To(Equal(want))
},
	Entry("are alike but for the keys", "Who is "+sentKey+"?", "Who is "+otherKey+"?", true),
	Entry("are alike but for masked keys", "Who is sk-7Q***JkL", "Who is sk-3M***PoI", true),
	Entry("are alike but for the keys' ends", "Who ends in hJkL.", "Who ends in lPoI.", true),
	Entry("are alike but for ids and times", "No (request id: aXbYc) at 2026-01-02T03:04:05Z, try 7",
		"No (request id: dQeRf) at 2026-01-02T03:04:06Z, try 8", true),
	Entry("are alike but for fields that hold ids",
		`{"error":"No","trace_id":"abc"}`, `{"trace_id":"def","error":"No"}`, true),
	Entry("are alike but for numbers amid another script", "拒绝(123)", "拒绝(456)", true),
	Entry("differ in a word", "No seat", "No key", false),
	Entry("differ in another script", "Ключ отозван", "Ключ неверен", false),
	Entry("differ in a numeric code", `{"code":1001,"message":"No"}`, `{"code":1002,"message":"No"}`, false),
	Entry("differ in a field of the server's own", `{"why":"seat"}`, `{"why":"key"}`, false),
)

var _ = It("Two answers of different statuses differ", func() {
	Expect(Alike(answer(401, "No"), answer(403, "No"))).To(BeFalse())
})

var _ = DescribeTable("What is kept of an answer",
	func(status int, body string, private bool, want string, noted bool) {
		a := answer(status, body)
		kept := Keep(a, Read(a, sentKey), []string{sentKey}, private)
		Expect(string(kept.Answer.Body)).To(Equal(want))
		hasNote := kept.LeftOut != ""
		Expect(hasNote).To(Equal(noted))
	},
	Entry("is the error's own fields",
		401, `{"error":{"message":"Who is `+sentKey+`?"},"owner":"Ann Lee","mood":"Not good"}`, false,
		`{"error":{"message":"Who is [redacted]?"}}`, false),
	Entry("is its short strings if the reader knows no field",
		403, `{"why":"No seat","request_id":"r"}`, false, `{"why":"No seat"}`, false),
	Entry("is the start of a long text",
		400, "Invalid API key"+stackTrace, false, ("Invalid API key" + stackTrace)[:600]+"…", false),
	Entry("is only the codes of a good key's account trouble",
		403, `{"error":{"code":"insufficient_quota","message":"Ann Lee owes us"}}`, true,
		`{"error":{"code":"insufficient_quota"}}`, false),
	Entry("has no code made up where the message is left out",
		403, `{"error":{"message":"Ann Lee has no credits"}}`, true, `{"error":{}}`, true),
	Entry("is nothing of a body that cannot be decoded", 400, "\x03\xff", false, "", true),
	Entry("is noted if scrubbing hides that the key was another's",
		401, "Invalid API key: "+otherKey, false, "Invalid API key: [redacted]", true),
)
