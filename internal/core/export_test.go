package core

// DecidingRules returns the rules that have a say in an answer's reading: the one that gives its signal, the one that
// the reading names, and the one that makes it doubtful.
func DecidingRules(a Answer) []string {
	e, reading := open(a), Read(a)
	ids := []string{e.firstMatch(rules.Signals, e.texts()).ID, reading.Rule}
	if r := e.firstMatch(rules.AgainstTheCaller, e.withListedCodes(e.texts())); r != nil && reading.Doubtful {
		ids = append(ids, r.ID)
	}
	if isOnlyForRealKeys(reply{answer: a, reading: reading}) {
		ids = append(ids, e.firstMatch(rules.RealKeyOnly, e.withSpecificCodes(e.texts())).ID)
	}
	return ids
}

// RulesThatLose returns the rules whose quick search for words misses a match in an answer.
func RulesThatLose(a Answer) (ids []string) {
	text := plainWords(string(a.Body))
	for _, r := range allRules() {
		for _, source := range []string{r.Pattern, asWholeText(r.Only), r.Unless} {
			if p := patternOf(source); p.matches(text) != p.compiled().MatchString(text) {
				ids = append(ids, r.ID)
			}
		}
	}
	return ids
}

// Sparingly adds the retries and the bound on refusals that a check has on the network.
var Sparingly = sparingly
