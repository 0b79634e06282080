package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/internal/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// outputFlags say where a report goes besides standard output, and how its exit code is judged.
type outputFlags struct {
	formats, files []string
	// tolerated is the percentage of providers that may be inconclusive without a non-zero exit code.
	tolerated int
}

func (f *outputFlags) register(cmd *cobra.Command) { f.registerFormats(cmd, report.Formats()) }

func (f *outputFlags) registerFormats(cmd *cobra.Command, formats []string) {
	f.formats = formats
	cmd.Annotations = map[string]string{formatsAnnotation: strings.Join(formats, " ")}
	cmd.Flags().StringArrayVar(&f.files, "report", nil,
		"also write a report, given as `FORMAT=FILE`, in one of "+strings.Join(formats, ", ")+"; repeatable")
}

type reportFile struct {
	format report.Format
	path   string
}

func (a *app) reportFiles(f outputFlags) ([]reportFile, error) {
	var files []reportFile
	for _, value := range f.files {
		name, path, _ := strings.Cut(value, "=")
		name = strings.ToLower(name)
		if path == "" || !slices.Contains(f.formats, name) {
			return nil, fmt.Errorf("--report %q is not FORMAT=FILE; the formats are %s",
				value, strings.Join(f.formats, ", "))
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() || a.workspace().Owns(path) {
			return nil, fmt.Errorf(
				"--report would overwrite %s, which is a folder or part of the workspace; name another file",
				path)
		}
		files = append(files, reportFile{report.Format(name), path})
	}
	return files, nil
}

// runReported runs a command that makes a report, writes the report wherever it is wanted, and returns the
// run's error or else its exit code. A run that failed half way still has its report written.
func (a *app) runReported(f outputFlags, run func() (report.Report, error)) error {
	files, err := a.reportFiles(f)
	if err != nil {
		return err
	}
	r, err := run()
	if r.Schema == 0 {
		return err
	}
	err = errors.Join(err, a.writeReports(r.Write, files))
	switch {
	case err != nil:
		return err
	case r.Failed():
		return exitFinding
	case r.IsInconclusive(f.tolerated):
		return exitInconclusive
	}
	return nil
}

// writeReports writes one report to standard output, and to each file in that file's format.
func (a *app) writeReports(write func(io.Writer, report.Format) error, files []reportFile) error {
	a.printed = true
	errs := []error{write(a.stdout, report.Format(a.format))}
	for _, file := range files {
		var b bytes.Buffer
		errs = append(errs, write(&b, file.format), writeOutput(file.path, b.Bytes()))
	}
	return errors.Join(errs...)
}

// writeOutput replaces a file atomically, but writes straight to a device or a pipe, such as /dev/stderr.
func writeOutput(path string, data []byte) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, data, 0o600)
	}
	return userfile.Write(path, data, 0o644)
}
