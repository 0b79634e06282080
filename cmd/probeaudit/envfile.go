package main

import (
	"os"
	"sync"

	"github.com/probeaudit/probeaudit/providers/keys"
)

// environment returns a lookup of the variables in the env file, and then of the process's own. A variable whose line
// is ambiguous is an error if it is the key's, and else counts as unset, with a warning.
// The file is nil if there is none.
func (a *app) environment(f keyFlags) (func(string) string, *keys.EnvFile, error) {
	process := os.Getenv
	if f.ignoreEnvironment {
		process = func(string) string { return "" }
	}
	if f.envFile == "" {
		return process, nil, nil
	}
	file, err := keys.LoadEnvFile(f.envFile, process)
	if err != nil {
		return nil, nil, err
	}
	for _, warning := range file.Warnings() {
		a.warn(warning + ".")
	}
	if f.variable != "" {
		_, err = file.Lookup(f.variable)
	}
	var mutex sync.Mutex
	warned := map[string]bool{}
	return func(name string) string {
		value, err := file.Lookup(name)
		mutex.Lock()
		defer mutex.Unlock()
		if err != nil && !warned[name] {
			warned[name] = true
			a.warn(err.Error() + ". Until then it is not used.")
		}
		return value
	}, file, err
}
