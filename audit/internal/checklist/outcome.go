package checklist

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// ownKeys stand for the key that a user would check. A cassette holds no key but the junk one.
var ownKeys = map[providers.Credential]string{
	providers.Good:  "REDACTED-good",
	providers.Decoy: "REDACTED-decoy",
	providers.Junk:  providers.JunkKey,
}

// outcomeOf runs the library's check on a cassette's answers, for a key that is answered as the credential
// was. Each key that the check makes up gets the decoy's answer, or the junk key's if there is none.
func outcomeOf(p providers.Provider, c *cassettes.Cassette, credential providers.Credential) providers.Outcome {
	own := ownKeys[credential]
	replay := func(probe providers.Probe, key string) (providers.Answer, providers.Reading) {
		standIns := []providers.Credential{providers.Decoy, providers.Junk}
		switch key {
		case own:
			standIns = []providers.Credential{credential}
		case "":
			standIns = []providers.Credential{providers.None}
		}
		for _, standIn := range standIns {
			if e, found := c.Replay(probe, standIn); found {
				return e.Answer, e.Reading
			}
		}
		return providers.Answer{}, providers.Reading{
			Signal: providers.Unreachable,
		} // What is not on record shows nothing.
	}
	return providers.CheckAnswers(p, own, replay).Outcome
}

// badKeysAreInvalid reports whether a check would call each bad key on record invalid, and there is one.
func badKeysAreInvalid(p providers.Provider, c *cassettes.Cassette) bool {
	bad := trialOf(c, p.Policy.Probe).bad
	isNotInvalid := func(e cassettes.Exchange) bool { return outcomeOf(p, c, e.Credential) != providers.Invalid }
	return len(bad) > 0 && !slices.ContainsFunc(bad, isNotInvalid)
}
