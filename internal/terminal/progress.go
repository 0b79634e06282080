package terminal

import (
	"fmt"
	"io"
	"strings"
	"sync"
)

// Progress returns a function that shows, on a terminal, how many providers are done. Elsewhere it shows nothing.
func Progress(w io.Writer) func(done, total int) {
	if !isTerminal(w) {
		return nil
	}
	var mutex sync.Mutex
	return func(done, total int) {
		mutex.Lock()
		defer mutex.Unlock()
		if done < total {
			fmt.Fprintf(w, "\rProbing: %d of %d done", done, total)
		} else {
			fmt.Fprint(w, "\r"+strings.Repeat(" ", 48)+"\r")
		}
	}
}
