package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing/fstest"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/export"
	"github.com/probeaudit/probeaudit/report"
)

const (
	summary = "Check an LLM API key without spending tokens."
	// typeScript is the compiler that turns the export into JavaScript with declarations.
	typeScript = "typescript@7.1.2"
)

var (
	//go:embed readme/npm.md
	npmReadme string
	//go:embed readme/python.md
	pythonReadme string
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

// packageJSON asks for Node.js 18, the first with fetch. Tools that do not read "exports" get CommonJS.
const packageJSON = `{
  "name": "@probeaudit/keycheck",
  "version": %q,
  "description": %q,
  "type": "module",
  "main": "./keycheck.cjs",
  "types": "./keycheck.d.cts",
  "exports": {
    ".": {
      "import": { "types": "./keycheck.d.ts", "default": "./keycheck.js" },
      "default": { "types": "./keycheck.d.cts", "default": "./keycheck.cjs" }
    }
  },
  "engines": { "node": ">=18" },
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
	if err != nil {
		return "", nil, err
	}
	number, _ := versionsOf(version)
	manifest := fmt.Appendf(nil, packageJSON, number, summary)
	// The compiler makes CommonJS of the .cts file, and by the manifest beside it an ES module of the other.
	err = os.CopyFS(stage, fstest.MapFS{
		"keycheck.ts":              {Data: source},
		"keycheck.cts":             {Data: source},
		"package.json":             {Data: manifest},
		"out/package/package.json": {Data: manifest},
		"out/package/README.md":    {Data: []byte(npmReadme)},
	})
	if err != nil {
		return "", nil, err
	}
	compile := exec.Command("npm", "exec", "--yes", "--package", typeScript, "--", "tsc", "--strict", "--declaration",
		"--target", "es2021", "--module", "nodenext", "--lib", "es2021,dom", "--outDir", "out/package",
		"keycheck.ts", "keycheck.cts")
	compile.Dir, compile.Stdout, compile.Stderr = stage, os.Stderr, os.Stderr
	if err := compile.Run(); err != nil {
		return "", nil, fmt.Errorf("compiling the TypeScript export, which needs npm: %w", err)
	}
	var b bytes.Buffer
	err = packTar(&b, os.DirFS(filepath.Join(stage, "out")))
	return "probeaudit-keycheck-" + number + ".tgz", b.Bytes(), err
}

const wheelMetadata = `Metadata-Version: 2.1
Name: probeaudit-keycheck
Version: %s
Summary: %s
Requires-Python: >=3.9
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

%s`

// wheel returns the Python package.
func wheel(version string) (name string, archive []byte, err error) {
	source, err := exportOf("python")
	if err != nil {
		return "", nil, err
	}
	_, number := versionsOf(version)
	stem := "probeaudit_keycheck-" + number
	info := stem + ".dist-info/"
	files := []struct{ path, text string }{
		{"keycheck/__init__.py", string(source)},
		{"keycheck/py.typed", ""},
		{info + "METADATA", fmt.Sprintf(wheelMetadata, number, summary, pythonReadme)},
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
	return stem + "-py3-none-any.whl", b.Bytes(), err
}

func packageBuilders(version string) []builder {
	return []builder{
		func() (string, []byte, error) { return tarball(version) },
		func() (string, []byte, error) { return wheel(version) },
	}
}
