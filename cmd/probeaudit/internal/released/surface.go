package released

import "slices"

// Surface returns the sorted lines of everything that a program can depend on in an API and the binary built with it.
// scratch is an empty folder.
func Surface(api API, binary, scratch string) ([]string, error) {
	commands, err := Commands(binary)
	if err != nil {
		return nil, err
	}
	tour := StartTour(binary, scratch)
	defer tour.Close()
	if err := tour.WriteFiles(); err != nil {
		return nil, err
	}
	exported, err := tour.exportedNames()
	if err != nil {
		return nil, err
	}
	fields, err := tour.Fields()
	lines := slices.Concat(api.Names(), commands, Formats(binary), exported, fields)
	slices.Sort(lines)
	return slices.Compact(lines), err
}
