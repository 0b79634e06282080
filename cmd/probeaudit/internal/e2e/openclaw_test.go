//go:build e2e

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// The tables have the columns of OpenClaw 2026.9.6. Their rows are made up.
var _ = DescribeTable("The command for OpenClaw's database gets its profiles out", Label("tools"),
	func(name, statements string) {
		sqlite := install("sqlite", "sqlite3", "sqlite")
		GinkgoT().Setenv("PATH", filepath.Dir(sqlite)+string(os.PathListSeparator)+os.Getenv("PATH"))
		dir := GinkgoT().TempDir()
		GinkgoT().Setenv("PROBEAUDIT_HOME", dir)
		execute(dir, sqlite, name, strings.NewReplacer(
			"STORE", `'{"version":1,"profiles":{"groq:a":{"key":"a"},"groq:b":{"key":"b"}}}'`,
			"STATE", `'{"version":1,"order":{"groq":["groq:b"]}}'`).Replace(statements))
		output, err := exec.Command(binary, "keys", "status", "--profiles", filepath.Join(dir, name)).CombinedOutput()
		Expect(err).To(MatchError("exit status 2"))
		_, command, _ := strings.Cut(string(output), "\nprobeaudit: ")
		execute(dir, "sh", "-c", command)
		Expect(execute(dir, binary, "keys", "status", "--profiles", "probeaudit-profiles.json")).
			To(MatchRegexp(`groq:b +ok +yes\n.*groq:a +excluded_by_auth_order`))
	},
	Entry("from an agent's", "openclaw-agent.sqlite", `
		CREATE TABLE auth_profile_store (store_key, store_json, updated_at);
		CREATE TABLE auth_profile_state (state_key, state_json, updated_at);
		INSERT INTO auth_profile_store VALUES ('primary', STORE, 0);
		INSERT INTO auth_profile_state VALUES ('primary', STATE, 0);`),
	Entry("from the shared one", "openclaw.sqlite", `
		CREATE TABLE config_machine_state (state_key, value_json, updated_at_ms);
		INSERT INTO config_machine_state VALUES ('authProfiles.store', STORE, 0), ('authProfiles.state', STATE, 0);`),
)
