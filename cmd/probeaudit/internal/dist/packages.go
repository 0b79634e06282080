package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/export"
	"github.com/probeaudit/probeaudit/report"
)

const (
	summary = "Check an LLM API key without spending tokens."
	// typeScript is the compiler that turns the export into JavaScript with declarations.
	typeScript = "typescript@7.1.2"
)

var tag = regexp.MustCompile(`^v?(\d+\.\d+\.\d+)(?:-(alpha|beta|rc)\.?(\d+))?$`)

// versionsOf spells a tag, such as v1.2.0 or v1.2.0-rc.1, for npm and for Python. Any other build is a 0.0.0.
func versionsOf(version string) (npm, python string) {
	switch parts := tag.FindStringSubmatch(version); {
	case parts == nil:
		label := "g" + regexp.MustCompile(`[^a-z0-9]`).ReplaceAllString(strings.ToLower(version), "")
		return "0.0.0-" + label, "0.0.0+" + label
	case parts[2] == "":
		return parts[1], parts[1]
	default:
		stage := map[string]string{"alpha": "a", "beta": "b", "rc": "rc"}[parts[2]]
		return parts[1] + "-" + parts[2] + "." + parts[3], parts[1] + stage + parts[3]
	}
}

// exportOf returns the export of the built-in catalog in a language.
func exportOf(language string) ([]byte, error) {
	results, err := audit.ShippedResults()
	if err != nil {
		return nil, err
	}
	var source bytes.Buffer
	err = export.Write(&source, report.Assessments(results), language, "")
	return source.Bytes(), err
}

const packageJSON = `{
  "name": "@probeaudit/keycheck",
  "version": %q,
  "description": %q,
  "type": "module",
  "main": "./keycheck.js",
  "types": "./keycheck.d.ts",
  "exports": { ".": { "types": "./keycheck.d.ts", "default": "./keycheck.js" } },
  "sideEffects": false
}
`

// tarball returns the npm package.
func tarball(version string) (name string, archive []byte, err error) {
	stage, err := os.MkdirTemp("", "probeaudit-dist-")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	source, err := exportOf("typescript")
	if err == nil {
		err = os.WriteFile(filepath.Join(stage, "keycheck.ts"), source, 0o644)
	}
	if err != nil {
		return "", nil, err
	}
	compile := exec.Command("npm", "exec", "--yes", "--package", typeScript, "--", "tsc", "--strict", "--declaration",
		"--target", "es2021", "--module", "es2020", "--lib", "es2021,dom", "--outDir", "out/package", "keycheck.ts")
	compile.Dir, compile.Stdout, compile.Stderr = stage, os.Stderr, os.Stderr
	if err := compile.Run(); err != nil {
		return "", nil, fmt.Errorf("compiling the TypeScript export, which needs npm: %w", err)
	}
	number, _ := versionsOf(version)
	manifest := fmt.Appendf(nil, packageJSON, number, summary)
	if err := os.WriteFile(filepath.Join(stage, "out", "package", "package.json"), manifest, 0o644); err != nil {
		return "", nil, err
	}
	var b bytes.Buffer
	err = packTar(&b, os.DirFS(filepath.Join(stage, "out")))
	return "probeaudit-keycheck-" + number + ".tgz", b.Bytes(), err
}

// wheel returns the Python package.
func wheel(version string) (name string, archive []byte, err error) {
	source, err := exportOf("python")
	if err != nil {
		return "", nil, err
	}
	_, number := versionsOf(version)
	info := "keycheck-" + number + ".dist-info/"
	files := []struct{ path, text string }{
		{"keycheck/__init__.py", string(source)},
		{"keycheck/py.typed", ""},
		{info + "METADATA", "Metadata-Version: 2.1\nName: keycheck\nVersion: " + number + "\nSummary: " + summary +
			"\nRequires-Python: >=3.9\nClassifier: Typing :: Typed\n"},
		{info + "WHEEL", "Wheel-Version: 1.0\nGenerator: probeaudit\nRoot-Is-Purelib: true\nTag: py3-none-any\n"},
	}
	var record string
	for _, file := range files {
		sum := sha256.Sum256([]byte(file.text))
		record += fmt.Sprintf(
			"%s,sha256=%s,%d\n",
			file.path,
			base64.RawURLEncoding.EncodeToString(sum[:]),
			len(file.text),
		)
	}
	files = append(files, struct{ path, text string }{info + "RECORD", record + info + "RECORD,,\n"})
	var b bytes.Buffer
	packed := zip.NewWriter(&b)
	for _, file := range files {
		w, err := packed.Create(file.path)
		if err == nil {
			_, err = io.WriteString(w, file.text)
		}
		if err != nil {
			return "", nil, err
		}
	}
	err = packed.Close()
	return "keycheck-" + number + "-py3-none-any.whl", b.Bytes(), err
}
