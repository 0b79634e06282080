package reader

import (
	"fmt"
	"net/http"
	"regexp"
	"regexp/syntax"
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// ruleOfSignal is the rule that gave the signal, before a later stage could take over.
func ruleOfSignal(a Answer) string {
	e := open(a)
	return rules().Signals.first(e, e.texts()).ID
}

func ruleOfReading(a Answer) string { return Read(a).Rule }

func ruleOfDoubt(a Answer) string {
	e := open(a)
	if r := rules().AgainstTheCaller.first(e, e.textsWithAllCodes()); r != nil && Read(a).Doubtful {
		return r.ID
	}
	return ""
}

var _ = Describe("The rule", func() {
	for _, s := range []struct {
		rules   stage
		usual   int
		decider func(Answer) string
	}{
		{rules().Signals, http.StatusForbidden, ruleOfSignal},
		{rules().SecondHand, http.StatusUnauthorized, ruleOfReading},
		{rules().AgainstTheCaller, http.StatusBadRequest, ruleOfDoubt},
		{rules().AboutTheBody, http.StatusBadRequest, ruleOfReading},
	} {
		for _, r := range s.rules {
			It(r.ID+" decides its examples and its codes, and none of its counterexamples", func() {
				Expect(len(r.Examples)+len(r.Codes)).To(BeNumerically(">", 0), "it needs an example")
				for _, line := range r.Examples {
					Expect(s.decider(exampleOf(r, line, s.usual))).To(Equal(r.ID), "the example %s", line)
				}
				for _, code := range r.Codes {
					Expect(s.decider(exampleOfCode(r, code, s.usual))).To(Equal(r.ID), "the code %s", code)
				}
				for _, line := range r.Counterexamples {
					Expect(s.decider(exampleOf(r, line, s.usual))).NotTo(Equal(r.ID), "the counterexample %s", line)
				}
			})
		}
	}
})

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
		for _, family := range rules().Fields.Families {
			claim("the code "+family, "the families")
		}
		for _, id := range []string{ruleNoAnswer, ruleAnotherKey, ruleRetryAfter, ruleUnexplained} {
			claim("the id "+id, "read.go")
		}
		for _, r := range rules().all() {
			claim("the id "+r.ID, r.ID)
			for _, code := range r.folded {
				claim("the code "+code, r.ID)
			}
		}
	})

	It("has patterns that mean the same in Go, JavaScript and Python, and do a bounded amount of work", func() {
		for _, r := range rules().all() {
			for _, pattern := range []string{r.Pattern, r.Only, r.Unless} {
				pattern = rules().expand(pattern)
				parsed, err := syntax.Parse(pattern, syntax.Perl)
				Expect(err).NotTo(HaveOccurred(), r.ID)
				Expect(wordList().FindString(pattern)).To(BeEmpty(), "%s names a word list that is not defined", r.ID)
				Expect(unportable.FindString(pattern)).To(BeEmpty(), "%s is not portable", r.ID)
				Expect(repeatsWithoutBound(parsed)).To(BeFalse(), "%s needs {0,N} in place of * or +", r.ID)
			}
		}
	})

	It("has patterns whose search for words loses no match", func() {
		for _, r := range rules().all() {
			for _, line := range slices.Concat(r.Examples, r.Counterexamples) {
				text := plainWords(line)
				for _, other := range rules().all() {
					for _, p := range []pattern{other.pattern, other.only, other.unless} {
						if p.matches(text) != p.compiled().MatchString(text) {
							Fail(fmt.Sprintf("%s loses %q", other.ID, text))
						}
					}
				}
			}
		}
	})

	It("gives each rule of the first stage a signal, and grounds to the rejections alone", func() {
		signals := []Signal{
			Redirected, Blocked, Region, NoCredit, OutOfScope, ModelError, KeyRejected, RateLimited, ServerError,
			NotFound, BodyRejected, OK, Unexpected,
		}
		for _, r := range rules().Signals {
			Expect(r.Signal).To(BeElementOf(signals), r.ID)
			if r.Signal == KeyRejected {
				Expect(r.Grounds).To(BeElementOf(Stated, NoKey, Plain, Unknown), r.ID)
			} else {
				Expect(r.Grounds).To(BeEmpty(), r.ID)
			}
		}
	})

	It("is refused with the line of a misspelt field", func() {
		_, err := loadRules("signals:\n  - id: a\n    patern: b\n")
		Expect(err).To(MatchError(ContainSubstring("line 3: field patern")))
	})
})
