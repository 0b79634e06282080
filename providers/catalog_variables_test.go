package providers_test

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/providers"
)

// readersOf returns the ids of the catalog's providers that take their key from a variable.
func readersOf(variable string) (ids []string) {
	for _, p := range providers.Catalog() {
		if p.Key.Env == variable || slices.Contains(p.Key.OtherEnvs, variable) {
			ids = append(ids, p.ID)
		}
	}
	return ids
}

// A provider that is missing here makes `check --all` call its good keys invalid. One too many is sent others' keys.
var _ = DescribeTable("A key variable of the catalog goes to each provider whose key it may hold, and to no other",
	func(variable string, ids ...string) { Expect(readersOf(variable)).To(ConsistOf(ids)) },
	EntryDescription("%[1]s"),
	Entry(nil, "TENCENT_TOKENHUB_API_KEY", "tencent-tokenhub", "tencent-tokenhub-intl"),
	Entry(nil, "STEPFUN_API_KEY", "stepfun", "stepfun-ai"),
	Entry(nil, "ZAI_API_KEY", "zai", "zai-general"),
	Entry(nil, "ZHIPU_API_KEY", "zai", "zai-general", "zhipu", "zhipu-coding"),
	Entry(nil, "QWEN_API_KEY", "alibaba-cn", "alibaba-singapore"),
	Entry(nil, "NVIDIA_NIM_API_KEY", "nvidia"),
)
