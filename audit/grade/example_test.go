package grade_test

import (
	"context"
	"fmt"
	"log"

	"github.com/probeaudit/probeaudit/audit/grade"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// A check that sends one request, and compares nothing, is fooled by a route that has stopped checking keys.
func ExampleRun() {
	acme := providers.Provider{
		ID: "acme", Type: providers.TypeOpenAICompat, BaseURL: "https://api.acme.example/v1",
		Policy: providers.Policy{
			Verdict: providers.VerdictProbe, Probe: "GET /models", Classifier: providers.ClassifyAuthGated,
		},
	}
	validator := grade.Func(func(ctx context.Context, call grade.Call) providers.Outcome {
		return providers.Check(ctx, call.Provider, call.Key, providers.WithoutControl()).Outcome
	})
	players := []cassettes.Player{{Provider: acme}} // Scenarios need no cassette.
	grading, err := grade.Run(context.Background(), validator, players, grade.Options{Hard: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(grading.Providers[0].FailedScenarios)
	// Output: [public]
}
