package released

import (
	"regexp"
	"slices"
	"strings"
)

// exportedNames returns a line for each public name in the TypeScript and Python files that `export` prints.
func (t *Tour) exportedNames() []string {
	return slices.Concat(typeScript.names(t.export("typescript")), python.names(t.export("python")))
}

func (t *Tour) export(format string) string {
	source, _ := t.Run("export --format " + format)
	return string(source)
}

// A language finds the public names in an export by its layout, which the language's formatter fixes.
type language struct {
	name string
	// public matches the first line of a public declaration, and captures the name.
	public *regexp.Regexp
	// member matches a field or a parameter of that declaration, and captures the name.
	member *regexp.Regexp
}

var (
	typeScript = language{
		name:   "typescript",
		public: regexp.MustCompile(`^export (?:async )?\w+ (\w+)`),
		member: regexp.MustCompile(`^  (\w+)\??: .*;$`),
	}
	python = language{
		name:   "python",
		public: regexp.MustCompile(`^(?:class |def |async def )?([A-Za-z]\w*)(?:\(|:| =)`),
		member: regexp.MustCompile(`^    ([a-z]\w*): `),
	}
)

func (l language) names(source string) (lines []string) {
	owner := ""
	for line := range strings.SplitSeq(source, "\n") {
		if found := l.public.FindStringSubmatch(line); found != nil {
			owner = l.name + " export " + found[1]
			lines = append(lines, owner)
		} else if found := l.member.FindStringSubmatch(line); found != nil && owner != "" {
			lines = append(lines, owner+"."+found[1])
		} else if line != "" && line[0] != ' ' {
			owner = "" // The declaration, or a function's list of parameters, has ended.
		}
	}
	return lines
}
