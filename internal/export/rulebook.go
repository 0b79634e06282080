package export

import (
	"fmt"
	"net/http"
	"slices"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// A Book holds the rules that read an answer, and the classifiers that turn the reading into an outcome.
type Book struct {
	core.Portable
	Classifiers map[providers.Classifier]Classifier `json:"classifiers"`
}

// A Classifier lists the signals that give each outcome, as "ok", or as "model_error 400" if only one status does.
type Classifier struct {
	Valid   []string `json:"valid"`
	Invalid []string `json:"invalid"`
}

// Rules returns the library's rules. The caller must not change them.
func Rules() Book {
	book := Book{Portable: core.AsData(), Classifiers: map[providers.Classifier]Classifier{}}
	var signals []core.Signal
	for _, rule := range book.Signals {
		signals = append(signals, rule.Signal)
	}
	slices.Sort(signals)
	signals = slices.Compact(signals)
	for _, c := range []providers.Classifier{
		providers.ClassifyAuthGated, providers.ClassifyOpenAIChatMalformed,
		providers.ClassifyGoogleModels, providers.ClassifyZAIModels,
	} {
		book.Classifiers[c] = Classifier{giving(providers.Valid, c, signals), giving(providers.Invalid, c, signals)}
	}
	return book
}

// giving returns the readings that a classifier gives an outcome.
func giving(outcome providers.Outcome, c providers.Classifier, signals []core.Signal) (readings []string) {
	for _, signal := range signals {
		if c.Classify(core.Reading{Signal: signal}) == outcome {
			readings = append(readings, string(signal))
			continue
		}
		for status := http.StatusOK; status < http.StatusInternalServerError; status++ {
			if c.Classify(core.Reading{Signal: signal, Status: status}) == outcome {
				readings = append(readings, fmt.Sprint(signal, " ", status))
			}
		}
	}
	return readings
}
