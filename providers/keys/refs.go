package keys

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
)

// A ref points to a key that is kept elsewhere. It is OpenClaw's SecretRef.
type ref struct {
	Source   string `json:"source"`
	Provider string `json:"provider"`
	ID       string `json:"id"`
}

// parseRef reads a ref, or its shorthand "${NAME}" or "$NAME".
func parseRef(raw json.RawMessage) (r ref, found bool) {
	var text string
	if json.Unmarshal(raw, &text) == nil {
		name, found := strings.CutPrefix(strings.TrimSpace(text), "$")
		name = strings.TrimSuffix(strings.TrimPrefix(name, "{"), "}")
		return ref{Source: "env", ID: name}, found && name != "" && name == strings.ToUpper(name)
	}
	_ = json.Unmarshal(raw, &r) // A ref with faulty fields is still a ref, which leads nowhere.
	return r, strings.HasPrefix(string(raw), "{")
}

// refs resolves the refs of one profiles file.
type refs struct {
	profilesPath string
	getenv       func(string) string
}

func (r refs) resolve(target ref) (value string, err error) {
	switch target.Source {
	case "env":
		value = r.getenv(target.ID)
		err = fmt.Errorf("the variable %s is not set", target.ID)
	case "file":
		if value, err = r.fromFile(target); err != nil {
			return "", err
		}
		err = errors.New("the file holds no key there")
	case "exec":
		return "", errors.New(
			"its ref would run a command, which probeaudit never does; put the key in a variable or a file",
		)
	default:
		return "", errors.New(`its ref's source is neither "env" nor "file"`)
	}
	if key, _ := core.CleanKey(value); key == "" {
		return "", err
	}
	return value, nil
}

// A secretFile is a file provider in OpenClaw's own configuration.
type secretFile struct {
	Source string `json:"source"`
	Path   string `json:"path"`
	Mode   string `json:"mode"`
}

// fromFile reads a file ref. If OpenClaw's configuration knows the ref's provider, that names the file and the id is
// a JSON pointer into it. Otherwise the id is the path of a file that holds the key alone.
func (r refs) fromFile(target ref) (string, error) {
	file := configOf(r.profilesPath, r.getenv).Secrets.Providers[target.Provider]
	configured := file.Source == "file"
	if !configured {
		file = secretFile{Path: target.ID, Mode: "singleValue"}
	}
	path := file.Path
	if rest, found := strings.CutPrefix(path, "~/"); found {
		home, _ := os.UserHomeDir() // Without one, the file is reported missing.
		path = filepath.Join(home, rest)
	} else if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.profilesPath), path)
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		if target.Provider != "" && !configured {
			return "", fmt.Errorf("%s is no file, and no openclaw.json defines the secret provider %q",
				path, target.Provider)
		}
		return "", fmt.Errorf("%s is no file", path)
	}
	data, err := textfile.Read(path, maxKeyFileSize)
	if err != nil || file.Mode == "singleValue" {
		return string(textfile.Text(data)), err
	}
	return pointTo(textfile.Text(data), target.ID), nil
}

// pointTo returns the string that a JSON pointer leads to through objects, or "".
func pointTo(document json.RawMessage, pointer string) (value string) {
	for _, step := range strings.Split(pointer, "/")[1:] {
		var object map[string]json.RawMessage
		if json.Unmarshal(document, &object) != nil {
			return ""
		}
		document = object[strings.NewReplacer("~1", "/", "~0", "~").Replace(step)]
	}
	_ = json.Unmarshal(document, &value) // Anything but a string is no key.
	return value
}
