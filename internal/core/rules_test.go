package core

import (
	"regexp"
	"regexp/syntax"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// unportable finds what means something else in JavaScript or Python: flags, named groups, shorthand classes and
// needless escapes.
var unportable = regexp.MustCompile(`\(\?[^:]|\\[^b.(){}\[\]|?*+^$\\/]|\[\[:`)

func repeatsWithoutBound(re *syntax.Regexp) bool {
	endless := re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpRepeat && re.Max < 0
	return endless || slices.ContainsFunc(re.Sub, repeatsWithoutBound)
}

var _ = Describe("rules.yaml", func() {
	It("lists no code and no id twice", func() {
		owners := map[string]string{}
		claim := func(name, owner string) {
			Expect(owners).NotTo(HaveKey(name), "%s is also listed by %s", name, owner)
			owners[name] = owner
		}
		for _, family := range rules.Fields.Families {
			claim("the code "+family, "the families")
		}
		for _, id := range []string{ruleNoAnswer, ruleAnotherKey, ruleRetryAfter, ruleUnexplained} {
			claim("the id "+id, "read.go")
		}
		for _, r := range allRules() {
			claim("the id "+r.ID, r.ID)
			for _, code := range r.Codes {
				claim("the code "+code, r.ID)
			}
		}
	})

	It("has patterns that mean the same in Go, JavaScript and Python, and do a bounded amount of work", func() {
		for _, r := range allRules() {
			for _, pattern := range []string{r.Pattern, r.Only, r.Unless} {
				pattern = expandWords(pattern)
				parsed, err := syntax.Parse(pattern, syntax.Perl)
				Expect(err).NotTo(HaveOccurred(), r.ID)
				Expect(wordList().FindString(pattern)).To(BeEmpty(), "%s names a word list that is not defined", r.ID)
				Expect(unportable.FindString(pattern)).To(BeEmpty(), "%s is not portable", r.ID)
				Expect(repeatsWithoutBound(parsed)).To(BeFalse(), "%s needs {0,N} in place of * or +", r.ID)
			}
		}
	})

	It("gives each rule of the first stage a signal, and grounds to the rejections alone", func() {
		signals := []Signal{
			Redirected, Blocked, Region, NoCredit, OutOfScope, ModelError, KeyRejected, RateLimited, ServerError,
			NotFound, BodyRejected, OK, Unexpected,
		}
		for _, r := range rules.Signals {
			Expect(r.Signal).To(BeElementOf(signals), r.ID)
			if r.Signal == KeyRejected {
				Expect(r.Grounds).To(BeElementOf(GroundsStated, GroundsNoKey, GroundsPlain, GroundsUnknown), r.ID)
			} else {
				Expect(r.Grounds).To(BeEmpty(), r.ID)
			}
		}
	})
})
