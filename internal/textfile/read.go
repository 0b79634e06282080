package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// An Error says what is wrong with a file, where, and how to mend it.
type Error struct {
	File    string
	Line    int // 0 when the problem is the whole file's
	Problem string
	Fix     string

	cause error
}

func (e *Error) Unwrap() error { return e.cause }

func at(file string, line int, problem, fix string) *Error {
	return &Error{File: file, Line: line, Problem: problem, Fix: fix}
}

func (e *Error) Error() string {
	place := e.File
	if e.Line > 0 {
		place = fmt.Sprintf("%s:%d", e.File, e.Line)
	}
	return fmt.Sprintf("%s: %s; %s", place, e.Problem, e.Fix)
}

// Read returns a file's bytes, and refuses a file longer than limit without reading the rest.
// The error for a missing file wraps fs.ErrNotExist.
func Read(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &Error{
			File:    path,
			Problem: "cannot be opened: " + Cause(err).Error(),
			Fix:     "check the path and its permissions",
			cause:   err,
		}
	}
	defer file.Close()
	return ReadFrom(path, file, limit)
}

// ReadFrom is Read for an open stream, which errors call name.
func ReadFrom(name string, r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return nil, &Error{File: name, Problem: "cannot be read: " + Cause(err).Error(), Fix: "name a readable file"}
	}
	if len(data) > limit {
		size := fmt.Sprintf("%d KiB", limit>>10)
		if limit >= 1<<20 {
			size = fmt.Sprintf("%d MiB", limit>>20)
		}
		return nil, &Error{
			File:    name,
			Problem: "is over the limit of " + size,
			Fix:     "shorten it, or check that it is the right file",
		}
	}
	return data, nil
}

// Decode returns a file's bytes as UTF-8 with no byte-order mark. It accepts the UTF-16 that Windows PowerShell writes.
func Decode(data []byte) []byte {
	text, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), data) // Decoding replaces, and never fails.
	return text
}

// EncodeLike returns text in the encoding of an earlier version of its file, with the byte-order mark that it had.
func EncodeLike(earlier, text []byte) []byte {
	for _, e := range []encoding.Encoding{
		encoding.Nop,
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		if mark, _ := e.NewEncoder().Bytes([]byte("\ufeff")); bytes.HasPrefix(earlier, mark) {
			encoded, _ := e.NewEncoder().Bytes(text) // Each has every character.
			return append(mark, encoded...)
		}
	}
	return text
}

// Text is Decode with LF line ends.
func Text(data []byte) []byte {
	data = Decode(data)
	if !bytes.Contains(data, []byte("\r")) {
		return data[:len(data):len(data)]
	}
	if !bytes.Contains(data, []byte("\n")) {
		return bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
}

// Cause drops the path from an error, since the caller names the file.
func Cause(err error) error {
	var inner *fs.PathError
	if errors.As(err, &inner) {
		return inner.Err
	}
	return err
}
