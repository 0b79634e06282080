package providers_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

func ExampleTestConnection() {
	// Bedrock has only a prefix check, so this example needs no network.
	bedrock, _ := providers.Lookup("bedrock")
	for _, key := range []string{"ABSKexample", "sk-example"} {
		switch err := providers.TestConnection(context.Background(), bedrock, key); {
		case err == nil:
			fmt.Println("valid")
		case errors.Is(err, providers.ErrValidationUnsupported):
			fmt.Println("saved, not verified")
		default:
			fmt.Println(err)
		}
	}
	// Output:
	// saved, not verified
	// bedrock key is invalid (wrong_prefix): its keys start with ABSK or bedrock-api-key-
}

func ExampleCheck() {
	server := audittest.Start(audittest.Config{Script: audittest.Gated()}) // A simulated provider.
	defer server.Close()

	acme := providers.Provider{
		ID:      "acme",
		Type:    providers.TypeOpenAICompat,
		BaseURL: server.URL,
		Policy: providers.Policy{
			Verdict:    providers.VerdictProbe,
			Probe:      "GET /models",
			Classifier: providers.ClassifyAuthGated,
		},
	}
	for _, key := range []string{audittest.GoodKey, "sk-mistyped"} {
		result := providers.Check(context.Background(), acme, key)
		fmt.Printf("%s %s %d %q\n", result.Outcome, result.Reason, result.Status, result.Message)
	}
	// Output:
	// valid ok 200 ""
	// invalid key_rejected 401 "Incorrect API key: [redacted]"
}
