package keys

import (
	"fmt"
	"strings"

	"mvdan.cc/sh/v3/syntax"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
)

const (
	maxEnvFileSize = 256 << 10
	// maxExpansion bounds what all of a file's references come to, since each line can double the last.
	maxExpansion = 16 << 20
)

// An EnvFile holds the variables of a .env file, read as a shell reads them. It runs no command.
type EnvFile struct {
	path      string
	getenv    func(string) string
	variables map[string]variable
	expanded  int
	warnings  []string
}

type variable struct {
	value string
	// ambiguity says why a shell and other programs would read the line differently, if so.
	ambiguity string
	line      int
}

// LoadEnvFile reads a .env file. getenv gives the variables that it refers to, or leaves empty.
// An ambiguous line spoils only its own variable.
func LoadEnvFile(path string, getenv func(string) string) (*EnvFile, error) {
	data, err := textfile.Read(path, maxEnvFileSize)
	if err != nil {
		return nil, err
	}
	f := &EnvFile{path: path, getenv: getenv, variables: map[string]variable{}}
	parser := syntax.NewParser()
	for rest, line := string(textfile.Text(data)), 1; rest != ""; {
		s, isWhole := nextStatement(rest)
		if !isWhole {
			return nil, &textfile.Error{
				File: path, Line: line, Problem: "is not a variable and a value, or has an unclosed quote",
				Fix: "write it like NAME=value",
			}
		}
		f.take(s, line, parser)
		line, rest = line+strings.Count(rest[:s.length], "\n"), rest[s.length:]
	}
	return f, nil
}

func (f *EnvFile) take(s statement, line int, parser *syntax.Parser) {
	switch {
	case s.name == "":
	case s.runsOn:
		f.variables[s.name] = variable{ambiguity: "ends in a backslash that programs read differently", line: line}
		warning := textfile.Error{
			File: f.path, Line: line, Fix: "put its value in single quotes",
			Problem: "ends in a backslash, so a shell would join the next line to it; here each line is read by itself",
		}
		f.warnings = append(f.warnings, warning.Error())
	default:
		parsed, err := parser.Parse(strings.NewReader(s.forShell), "") // Its error may quote a key.
		if err != nil || !f.assign(parsed, line) {
			const ambiguity = "has a space or a character of the shell's outside quotes"
			f.variables[s.name] = variable{ambiguity: ambiguity, line: line}
		}
	}
}

// Path returns the file's path as it was given, or "" if there is no file.
func (f *EnvFile) Path() string {
	if f == nil {
		return ""
	}
	return f.path
}

// Warnings name the lines that would make some programs overlook the variable below them.
func (f *EnvFile) Warnings() []string { return f.warnings }

// Lookup returns a variable of the file's, or else of the environment's. The error says that its line is ambiguous.
func (f *EnvFile) Lookup(name string) (string, error) {
	switch v := f.variables[name]; {
	case v.ambiguity != "":
		return "", &textfile.Error{
			File: f.path, Line: v.line, Problem: fmt.Sprintf("%s is ambiguous: it %s", core.Scrub(name), v.ambiguity),
			Fix: "put the value itself in single quotes",
		}
	case v.value != "":
		return v.value, nil
	}
	return f.getenv(name), nil
}

// assign takes the variables of a line, and reports whether the line does nothing else.
func (f *EnvFile) assign(parsed *syntax.File, line int) bool {
	for _, statement := range parsed.Stmts {
		var assignments []*syntax.Assign
		switch command := statement.Cmd.(type) {
		case *syntax.CallExpr:
			if len(command.Args) == 0 {
				assignments = command.Assigns
			}
		case *syntax.DeclClause:
			assignments = command.Args
		}
		if assignments == nil || statement.Background || len(statement.Redirs) > 0 {
			return false
		}
		for _, a := range assignments {
			switch {
			case a.Name == nil || a.Array != nil || a.Index != nil || a.Append:
				return false
			case a.Value != nil:
				v := f.evaluate(a.Value.Parts, false)
				v.line = line
				f.variables[a.Name.Value] = v
			case !a.Naked:
				f.variables[a.Name.Value] = variable{}
			}
		}
	}
	return true
}

// evaluate joins the parts of a word, or says what is ambiguous.
func (f *EnvFile) evaluate(parts []syntax.WordPart, isQuoted bool) variable {
	var value strings.Builder
	for _, part := range parts {
		var v variable
		switch part := part.(type) {
		case *syntax.Lit:
			v = literal(part.Value, isQuoted)
		case *syntax.SglQuoted:
			v.value = part.Value
			if part.Dollar {
				v = literal(part.Value, true)
			}
		case *syntax.DblQuoted:
			v = f.evaluate(part.Parts, true)
		case *syntax.ParamExp:
			v = f.expand(part, isQuoted)
			if v.value == "" && v.ambiguity == "" && part.Exp == nil && len(parts) > 1 {
				v.ambiguity = "has a $ that names no variable that is set"
			}
		default:
			v.ambiguity = "would run a command"
		}
		if f.expanded += len(v.value); f.expanded > maxExpansion {
			v.ambiguity = "grows too long"
		}
		if v.ambiguity != "" {
			return variable{ambiguity: v.ambiguity}
		}
		value.WriteString(v.value)
	}
	return variable{value: value.String()}
}

func literal(text string, isQuoted bool) variable {
	text = strings.ReplaceAll(text, "\\\n", "")
	withoutEscapes := strings.NewReplacer(`\$`, "", `\"`, "", `\\`, "", "\\`", "").Replace
	switch {
	case !isQuoted && strings.Contains(text, "#"):
		return variable{ambiguity: "has a # that some programs take for a comment"}
	case !strings.Contains(text, `\`):
		return variable{value: text}
	case strings.Contains(withoutEscapes(text), `\`):
		return variable{ambiguity: "has a backslash that programs read differently"}
	}
	return variable{value: strings.NewReplacer(`\$`, "$", `\"`, `"`, `\\`, `\`, "\\`", "`").Replace(text)}
}

// expand reads $NAME, ${NAME}, ${NAME:-other} and ${NAME:?words}.
func (f *EnvFile) expand(p *syntax.ParamExp, isQuoted bool) variable {
	if p.Param == nil || !syntax.ValidName(p.Param.Value) || p.Excl || p.Length || p.Index != nil ||
		p.Slice != nil || p.Repl != nil {
		return variable{ambiguity: "has a $ that programs read differently"}
	}
	v, isInFile := f.variables[p.Param.Value]
	if !isInFile {
		v.value = f.getenv(p.Param.Value)
	}
	if p.Exp == nil || v.ambiguity != "" {
		return v
	}
	switch p.Exp.Op {
	case syntax.DefaultUnset, syntax.DefaultUnsetOrNull, syntax.AssignUnset, syntax.AssignUnsetOrNull:
		if v.value == "" && p.Exp.Word != nil {
			return f.evaluate(p.Exp.Word.Parts, isQuoted)
		}
	case syntax.ErrorUnset, syntax.ErrorUnsetOrNull:
	default:
		v = variable{ambiguity: "has a $ that programs read differently"}
	}
	return v
}
