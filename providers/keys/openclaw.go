package keys

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/titanous/json5"

	"github.com/probeaudit/probeaudit/internal/textfile"
)

// openClawConfig is what a profiles file needs of the openclaw.json that it belongs to.
type openClawConfig struct {
	Auth struct {
		Order map[string][]string `json:"order"`
	} `json:"auth"`
	Secrets struct {
		Providers map[string]secretFile `json:"providers"`
	} `json:"secrets"`
}

// configOf reads the file that OPENCLAW_CONFIG_PATH names, or else the nearest above the profiles. There may be none.
func configOf(profilesPath string, getenv func(string) string) openClawConfig {
	candidates := []string{getenv("OPENCLAW_CONFIG_PATH")}
	dir, _ := filepath.Abs(profilesPath) // On failure only the variable's file is tried.
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		candidates = append(candidates, filepath.Join(filepath.Dir(dir), "openclaw.json"))
	}
	for _, path := range candidates {
		var config openClawConfig
		data, err := textfile.Read(path, maxKeyFileSize)
		if err == nil && json5.Unmarshal(textfile.Text(data), &config) == nil {
			return config
		}
	}
	return openClawConfig{}
}

// The queries join the profiles with their order, which is in a row of its own.
const (
	agentQuery = "SELECT json_patch(store_json, coalesce((SELECT state_json FROM auth_profile_state), '{}')) " +
		"FROM auth_profile_store"
	sharedQuery = "SELECT json_patch(value_json, coalesce((SELECT value_json FROM config_machine_state " +
		"WHERE state_key = 'authProfiles.state'), '{}')) " +
		"FROM config_machine_state WHERE state_key = 'authProfiles.store'"
)

// refuseDatabase returns the command that gets the JSON out, if a file is one of OpenClaw's SQLite databases.
func refuseDatabase(path string) error {
	const magic = "SQLite format 3\x00"
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil // Reading the file reports the fault, and a pipe can be read only once.
	}
	file, err := os.Open(path)
	if err != nil {
		return nil // Reading the file reports the fault.
	}
	defer file.Close()
	if start, _ := io.ReadAll(io.LimitReader(file, int64(len(magic)))); !bytes.Equal(start, []byte(magic)) {
		return nil
	}
	query := agentQuery
	if filepath.Base(path) == "openclaw.sqlite" {
		query = sharedQuery
	}
	quote := func(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
	// Beside the database, the copy still finds the openclaw.json that its refs need.
	copied := filepath.Join(filepath.Dir(path), "probeaudit-profiles.json")
	return &textfile.Error{
		File: path, Problem: "is a SQLite database, in which OpenClaw keeps its profiles",
		Fix: fmt.Sprintf("get them out as JSON, pass that file, and delete it afterwards:\n"+
			"(umask 077; sqlite3 -readonly %s %q >%s)", quote(path), query, quote(copied)),
	}
}
