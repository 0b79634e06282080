// Command dist builds the release archives, the packages and their checksums. `make dist` runs it from the
// repository's root.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) == 4 && os.Args[1] == "--packages" {
		// The tarball and the wheel alone are much quicker than a whole release.
		if err := writeAll(os.Args[2], packageBuilders(os.Args[3]), io.Discard); err != nil {
			log.Fatal("dist: ", err)
		}
		return
	}
	if len(os.Args) != 4 {
		log.Fatal("usage: dist FOLDER VERSION LDFLAGS, or dist --packages FOLDER VERSION")
	}
	if err := run(os.Args[1], os.Args[2], os.Args[3]); err != nil {
		log.Fatal("dist: ", err)
	}
}

func run(out, version, ldflags string) error {
	builders := packageBuilders(version)
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, arch := range []string{"amd64", "arm64"} {
			builders = append(builders, func() (string, []byte, error) { return build(system, arch, version, ldflags) })
		}
	}
	var sums bytes.Buffer
	if err := writeAll(out, builders, io.MultiWriter(&sums, os.Stdout)); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(out, "checksums.txt"), sums.Bytes(), 0o644)
}

// A builder makes one file of a release.
type builder func() (name string, archive []byte, err error)

// writeAll puts each builder's file into a folder, and writes its checksum to sums.
func writeAll(out string, builders []builder, sums io.Writer) error {
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	for _, builder := range builders {
		name, archive, err := builder()
		if err == nil {
			err = os.WriteFile(filepath.Join(out, name), archive, 0o644)
		}
		if err != nil {
			return err
		}
		fmt.Fprintf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return nil
}

// build returns one platform's archive: a folder with the static binary and the manual.
func build(system, arch, version, ldflags string) (name string, archive []byte, err error) {
	stage, err := os.MkdirTemp("", "probeaudit-dist-")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	name = fmt.Sprintf("probeaudit_%s_%s_%s", version, system, arch)
	folder := filepath.Join(stage, name)
	if err := os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")); err != nil {
		return "", nil, err
	}
	for _, page := range []string{"README.md", "CHANGELOG.md", "VALIDATION.md"} {
		text, err := os.ReadFile(page)
		if err = errors.Join(err, os.WriteFile(filepath.Join(folder, page), text, 0o644)); err != nil {
			return "", nil, err
		}
	}
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags", ldflags, "-o", folder, "./cmd/probeaudit")
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch), os.Stderr
	if err := cmd.Run(); err != nil {
		return "", nil, fmt.Errorf("building %s: %w", name, err)
	}
	var b bytes.Buffer
	suffix, pack := ".tar.gz", packTar
	if system == "windows" {
		suffix, pack = ".zip", packZip
	}
	err = pack(&b, os.DirFS(stage))
	return name + suffix, b.Bytes(), err
}

func packTar(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}

func packZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}
