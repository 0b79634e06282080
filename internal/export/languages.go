package export

import (
	"reflect"
	"strconv"
	"strings"
)

// tagged returns a field's name in JSON.
func tagged(f reflect.StructField) string {
	name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
	return name
}

func always(opening, closing string) func(reflect.Type) (string, string) {
	return func(reflect.Type) (string, string) { return opening, closing }
}

// typeName returns the name that a template has for one of our structs. Only a policy is public there.
func typeName(t reflect.Type, privateMark string) string {
	if t == reflect.TypeFor[sourcePolicy]() {
		return "Policy"
	}
	return privateMark + t.Name()
}

var python = language{
	template: "keycheck.py",
	indent:   "    ",
	comment:  "#",
	truth:    "True",
	record:   func(t reflect.Type, _ bool) (string, string) { return typeName(t, "_") + "(", ")" },
	list:     always("[", "]"),
	table:    always("{", "}"),
	field:    func(f reflect.StructField) string { return tagged(f) + "=" },
	wrap:     [2]string{"(", "\n)"},
	quote:    quoted,
	oneOf:    func(words []string) string { return "Literal[\n    " + strings.Join(words, ",\n    ") + ",\n]" },
}

var typeScript = language{
	template: "keycheck.ts",
	indent:   "  ",
	comment:  "//",
	truth:    "true",
	record:   func(reflect.Type, bool) (string, string) { return "{", "}" },
	list:     always("[", "]"),
	table:    always("{", "}"),
	field: func(f reflect.StructField) string {
		words := strings.Split(tagged(f), "_")
		for i := 1; i < len(words); i++ {
			words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
		}
		return strings.Join(words, "") + ": "
	},
	join:  " +",
	wrap:  [2]string{"(", "\n)"},
	quote: quoted,
	oneOf: func(words []string) string { return "| " + strings.Join(words, "\n  | ") },
}

var golang = language{
	indent:  "\t",
	comment: "//",
	truth:   "true",
	record: func(t reflect.Type, isElement bool) (string, string) {
		if isElement {
			return "{", "}"
		}
		return goType(t) + "{", "}"
	},
	list:  func(t reflect.Type) (string, string) { return goType(t) + "{", "}" },
	table: func(t reflect.Type) (string, string) { return goType(t) + "{", "}" },
	field: func(f reflect.StructField) string { return f.Name + ": " },
	join:  " +",
	wrap:  [2]string{`"" +`, ""},
	quote: func(text string) string {
		if strings.ContainsAny(text, `\"`) && strconv.CanBackquote(text) &&
			!strings.Contains(quoted(text), `\u`) {
			return "`" + text + "`"
		}
		return quoted(text)
	},
}

func goType(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Slice:
		return "[]" + goType(t.Elem())
	case reflect.Map:
		return "map[string]" + goType(t.Elem())
	case reflect.Struct:
		return typeName(t, "")
	default:
		return t.Kind().String()
	}
}
