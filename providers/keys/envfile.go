package keys

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"mvdan.cc/sh/v3/syntax"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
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
}

type variable struct {
	value string
	// doubt says why a shell and other programs would read the line differently, if so.
	doubt string
	line  int
}

// LoadEnvFile reads a .env file. getenv gives the variables that it refers to, or leaves empty.
// An ambiguous line spoils only its own variable.
func LoadEnvFile(path string, getenv func(string) string) (*EnvFile, error) {
	data, err := userfile.Read(path, maxEnvFileSize)
	if err != nil {
		return nil, err
	}
	f := &EnvFile{path: path, getenv: getenv, variables: map[string]variable{}}
	parser := syntax.NewParser()
	for rest, line := string(userfile.Text(data)), 1; rest != ""; {
		name, statement, length, isWhole := nextStatement(rest)
		if !isWhole {
			return nil, &userfile.Error{
				File: path, Line: line, Problem: "is not a variable and a value, or has an unclosed quote",
				Fix: "write it like NAME=value",
			}
		}
		if name != "" {
			parsed, err := parser.Parse(strings.NewReader(statement), "") // Its error may quote a key.
			if err != nil || !f.assign(parsed, line) {
				const doubt = "has a space or a character of the shell's outside quotes"
				f.variables[name] = variable{doubt: doubt, line: line}
			}
		}
		line, rest = line+strings.Count(rest[:length], "\n"), rest[length:]
	}
	return f, nil
}

// Lookup returns a variable of the file's, or else of the environment's. The error says that its line is ambiguous.
func (f *EnvFile) Lookup(name string) (string, error) {
	switch v := f.variables[name]; {
	case v.doubt != "":
		return "", &userfile.Error{
			File: f.path, Line: v.line, Problem: fmt.Sprintf("%s is ambiguous: it %s", providers.Scrub(name), v.doubt),
			Fix: "put the value itself in single quotes",
		}
	case v.value != "":
		return v.value, nil
	}
	return f.getenv(name), nil
}

var (
	// assignment also takes the `NAME = value` and `NAME: value` of other programs, which can mean nothing else.
	assignment = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[ \t]*(?:export[ \t]+|declare -x )?([\w.-]+)[ \t]*[=:]([ \t]*)`)
	})
	noAssignment = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\s*(?:set [-+]a|set [-+]o allexport|export(?: \w+)+)?\s*(?:#.*)?\s*$`)
	})
)

// nextStatement returns the text's first assignment as a shell would want it, and the length that it takes up.
// The name is "" for a line that assigns nothing.
func nextStatement(text string) (name, statement string, length int, isWhole bool) {
	length = lineLength(text)
	start := assignment().FindStringSubmatch(text[:length])
	if start == nil {
		return "", "", length, noAssignment().MatchString(text[:length])
	}
	value := text[len(start[0]):]
	end := 0
	if strings.HasPrefix(value, `"`) || strings.HasPrefix(value, "'") {
		if end = closingQuote(value); end < 0 {
			return "", "", 0, false
		}
	}
	end += lineLength(value[end:])
	for strings.HasSuffix(value[:end], "\\\n") && end < len(value) && !strings.Contains(text[:length], "#") {
		end += lineLength(value[end:])
	}
	if strings.HasPrefix(value, "#") {
		return start[1], start[1] + "=" + start[2] + value[:end], len(start[0]) + end, true
	}
	return start[1], start[1] + "=" + value[:end], len(start[0]) + end, true
}

func lineLength(text string) int {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return end + 1
	}
	return len(text)
}

// closingQuote returns the place of the quote that closes the one which a text starts with, or -1.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] == text[0] {
			return i
		} else if text[i] == '\\' && text[0] == '"' {
			i++
		}
	}
	return -1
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

// evaluate joins the parts of a word, or says what is in doubt.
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
			if v.value == "" && v.doubt == "" && part.Exp == nil && len(parts) > 1 {
				v.doubt = "has a $ that names no variable that is set"
			}
		default:
			v.doubt = "would run a command"
		}
		if f.expanded += len(v.value); f.expanded > maxExpansion {
			v.doubt = "grows too long"
		}
		if v.doubt != "" {
			return variable{doubt: v.doubt}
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
		return variable{doubt: "has a # that some programs take for a comment"}
	case !strings.Contains(text, `\`):
		return variable{value: text}
	case strings.Contains(withoutEscapes(text), `\`):
		return variable{doubt: "has a backslash that programs read differently"}
	}
	return variable{value: strings.NewReplacer(`\$`, "$", `\"`, `"`, `\\`, `\`, "\\`", "`").Replace(text)}
}

// expand reads $NAME, ${NAME}, ${NAME:-other} and ${NAME:?words}.
func (f *EnvFile) expand(p *syntax.ParamExp, isQuoted bool) variable {
	if p.Param == nil || !syntax.ValidName(p.Param.Value) || p.Excl || p.Length || p.Index != nil ||
		p.Slice != nil || p.Repl != nil {
		return variable{doubt: "has a $ that programs read differently"}
	}
	v, isInFile := f.variables[p.Param.Value]
	if !isInFile {
		v.value = f.getenv(p.Param.Value)
	}
	if p.Exp == nil || v.doubt != "" {
		return v
	}
	switch p.Exp.Op {
	case syntax.DefaultUnset, syntax.DefaultUnsetOrNull, syntax.AssignUnset, syntax.AssignUnsetOrNull:
		if v.value == "" && p.Exp.Word != nil {
			return f.evaluate(p.Exp.Word.Parts, isQuoted)
		}
	case syntax.ErrorUnset, syntax.ErrorUnsetOrNull:
	default:
		v = variable{doubt: "has a $ that programs read differently"}
	}
	return v
}
