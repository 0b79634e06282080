package checklist

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// ownKeys stand for the key that a user would check. A cassette holds no key but the junk one.
var ownKeys = map[values.Credential]string{
	values.Good:  "REDACTED-good",
	values.Decoy: "REDACTED-decoy",
	values.Junk:  core.JunkKey,
}

// outcomeOf runs the library's check on a cassette's answers, for a key that is answered as the credential was. A key
// that the check makes up gets the decoy's answer, or else the junk key's, which shows a rejection that varies. But a
// stated rejection of the junk key may be about its shape, so its look-alike gets that too.
func outcomeOf(p providers.Provider, c *cassettes.Cassette, credential values.Credential) providers.Outcome {
	own := ownKeys[credential]
	known := p.InCore()
	known.API.BaseURL, known.API.Headers = "https://unasked.invalid", nil // So no variable has to be set.
	first, _ := c.Find(p.Policy.Probe, credential)
	isStated := first.Reading.Grounds == core.GroundsStated
	replay := func(_ core.API, route core.Route, key string) (core.Answer, core.Reading) {
		probe, isProbe := p.Policy.Probe, route == known.Policy.Probe
		switch {
		case route == known.Policy.Chat:
			probe = p.ChatProbe()
		case !isProbe:
			probe = p.ChatProbe().WithModel()
		}
		standIns := []values.Credential{values.Decoy, values.Junk}
		switch {
		case key == own, isStated && credential == values.Junk && core.IsShapedLikeJunk(key):
			standIns = []values.Credential{credential}
		case key == "":
			standIns = []values.Credential{values.None}
		}
		for _, standIn := range standIns {
			if e, found := c.Find(probe, standIn); found {
				return e.Answer, e.Reading
			}
		}
		// What is not on record shows nothing.
		if !isProbe && key == own {
			return core.Answer{}, core.Reading{Signal: core.NotFound}
		}
		return core.Answer{}, core.Reading{Signal: core.Unreachable}
	}
	return core.Checker{Ask: replay}.Check(known, own).Outcome
}

// badKeysAreInvalid reports whether a check would call each bad key on record invalid, and there is one.
func badKeysAreInvalid(p providers.Provider, c *cassettes.Cassette) bool {
	bad := trialOf(c, p.Policy.Probe).bad
	isNotInvalid := func(e cassettes.Exchange) bool { return outcomeOf(p, c, e.Credential) != providers.Invalid }
	return len(bad) > 0 && !slices.ContainsFunc(bad, isNotInvalid)
}
