package released

import "slices"

// Surface returns the sorted lines of everything that a script can depend on in a binary. scratch is an empty folder.
func Surface(binary, scratch string) ([]string, error) {
	commands, err := Commands(binary)
	if err != nil {
		return nil, err
	}
	tour := StartTour(binary, scratch)
	defer tour.Close()
	if err := tour.WriteFiles(); err != nil {
		return nil, err
	}
	exported := tour.exportedNames()
	fields, err := tour.Fields()
	lines := slices.Concat(commands, Formats(binary), exported, fields)
	slices.Sort(lines)
	return slices.Compact(lines), err
}
