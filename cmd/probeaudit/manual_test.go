//go:build unix

package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

var _ = DescribeTable("Every command runs as written, in order, and exits 0 unless its comment says otherwise",
	func(page string, setUp string) {
		text := readFile(filepath.Join("../../docs", page))
		server := audittest.Start(audittest.Config{Script: audittest.Gated()})
		defer server.Close()
		// Whatever is not for loopback would come here.
		var strayed atomic.Bool
		deadEnd := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
			strayed.Store(true)
		}))
		defer deadEnd.Close()
		for name, value := range map[string]string{
			"ACME_URL": server.URL, "ACME_API_KEY": audittest.GoodKey, "PROBEAUDIT_GIT": "https://git.example/p.git",
			"GIT_CONFIG_GLOBAL": os.DevNull, "HTTPS_PROXY": deadEnd.URL, "NO_PROXY": "", "no_proxy": "",
		} {
			GinkgoT().Setenv(name, value)
		}
		dir := GinkgoT().TempDir()
		// `import` skips an answer older than the cassette's, so these are dated after any that the commands record.
		for name, content := range map[string]string{
			"validate.sh":  `probeaudit check --base-url "$BASE_URL" --key-env API_KEY`,
			"docs/KEYS.md": "## Explicitly unverified\n\n| Provider | Why |\n|---|---|\n| `acme` | Unknown |\n",
			"api.json":     `{"groq":{"npm":"@ai-sdk/groq"},"new":{"api":"https://new.example/v1"}}`,
			"models.txt":   "HTTP/1.1 401 Unauthorized\nDate: Fri, 01 Jan 2100 00:00:00 GMT\n\nInvalid API key",
			"session.har": `{"log":{"entries":[{"startedDateTime":"2100-01-01T00:00:00Z",` +
				`"request":{"method":"GET","url":"` + server.URL + `/models"},` +
				`"response":{"status":200,"content":{"text":"{\"data\":[{\"id\":\"m\"}]}"}}}]}}`,
		} {
			writeFile(filepath.Join(dir, name), content)
		}
		Expect(exitOf(dir, "sh", "-ec", setUp)).To(BeZero())

		blocks := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(text, -1)
		Expect(blocks).NotTo(BeEmpty())
		for _, block := range blocks {
			for _, command := range strings.Split(strings.TrimSpace(strings.ReplaceAll(block[1], "\\\n", "")), "\n") {
				want := 0
				if said := regexp.MustCompile(`#.*exits (\d)`).FindStringSubmatch(command); said != nil {
					want, _ = strconv.Atoi(said[1])
				}
				if folder, isCD := strings.CutPrefix(command, "cd "); isCD {
					dir = filepath.Join(dir, folder)
					continue
				}
				Expect(exitOf(dir, "sh", "-ec", command)).To(Equal(want), command)
			}
		}
		Expect(strayed.Load()).To(BeFalse())
	},
	Entry("in docs/integrating.md", "integrating.md",
		"git init -q && git config user.name test && git config user.email test@example.com"),
	Entry("in docs/drift.md", "drift.md", `probeaudit onboard acme --base-url "$ACME_URL" --key-env ACME_API_KEY`),
)

var _ = It("The table of commands in --help says truly which probe, and which write", func() {
	for _, row := range cellsOf(whichCommand)[1:] {
		command, probes, writes := strings.Fields(row[0]), row[1], row[2]
		dir, servers := recordedWorkspace(1)
		GinkgoT().Setenv("ACME_API_KEY", audittest.GoodKey)
		switch command[0] {
		case "onboard":
			command = append(command, "acme", "--base-url", servers[0].URL)
		case "check":
			command = append(command, "p0", "--key-env", "ACME_API_KEY")
		}
		// With a policy that lags behind its cassette, and answers that have changed again, there is all to write.
		servers[0].Rescript(audittest.PublicModels())
		Expect(exitOf(dir, "probeaudit", "record")).To(Equal(1))
		servers[0].Rescript(audittest.Script{"*": {Any: audittest.Models}})
		Expect(os.Remove(filepath.Join(dir, "VALIDATION.md"))).To(Succeed())
		policy := filepath.Join(dir, "providers/catalog/p0.yaml")
		cassette := filepath.Join(dir, "cassettes/recordings/p0.yaml")
		oldPolicy, oldCassette, oldRequests := readFile(policy), readFile(cassette), len(servers[0].Requests())

		exitOf(dir, "probeaudit", command...)
		_, err := os.Stat(filepath.Join(dir, "VALIDATION.md"))
		type effects struct{ Probes, Document, Policy, Cassette bool }
		Expect(effects{
			Probes: len(servers[0].Requests()) > oldRequests, Document: err == nil,
			Policy: readFile(policy) != oldPolicy, Cassette: readFile(cassette) != oldCassette,
		}).To(Equal(effects{
			Probes: probes == "yes", Document: writes != "nothing",
			Policy: strings.Contains(writes, "policies"), Cassette: strings.Contains(writes, "cassettes"),
		}), row[0])
	}
})
