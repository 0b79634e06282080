package main

import (
	"bytes"
	"os"
	"slices"

	"github.com/joho/godotenv"

	"github.com/probeaudit/probeaudit/providers/userfile"
)

const maxEnvFileSize = 256 << 10

// environment returns a lookup of the variables in an env file, and then of the process's own.
func environment(path string) (func(string) string, error) {
	if path == "" {
		return os.Getenv, nil
	}
	data, err := userfile.Read(path, maxEnvFileSize)
	if err != nil {
		return nil, err
	}
	lines := slices.Collect(bytes.Lines(append(userfile.Text(data), '\n')))
	variables, err := godotenv.UnmarshalBytes(bytes.Join(lines, nil))
	if err != nil {
		// The library's error has no line, and quotes the rest of the file, keys and all.
		good := len(lines) - 1
		for ; good > 0; good-- {
			if _, err := godotenv.UnmarshalBytes(bytes.Join(lines[:good], nil)); err == nil {
				break
			}
		}
		return nil, &userfile.Error{
			File:    path,
			Line:    good + 1,
			Problem: "is not a variable and a value, or has an unclosed quote",
			Fix:     "write it like NAME=value",
		}
	}
	return func(name string) string {
		if value := variables[name]; value != "" {
			return value
		}
		return os.Getenv(name)
	}, nil
}
