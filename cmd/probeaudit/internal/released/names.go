package released

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"reflect"
	"regexp"
	"strings"
)

// Module is the path of the module whose names are listed.
const Module = "github.com/probeaudit/probeaudit"

// An API is the packages of a checkout that another program can import.
type API []*types.Package

// LoadAPI compiles a checkout, and reads its packages' types.
func LoadAPI(checkout string) (API, error) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Name}} {{.Export}}", "./...")
	list.Dir, list.Stderr = checkout, os.Stderr
	output, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("listing the packages of %s: %w", checkout, err)
	}
	exportFiles := map[string]string{}
	var public []string
	for line := range strings.Lines(string(output)) {
		fields := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 3)
		path, name := fields[0], fields[1]
		exportFiles[path] = fields[2]
		if strings.HasPrefix(path, Module) && !strings.Contains(path, "/internal") && name != "main" {
			public = append(public, path)
		}
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(exportFiles[path]) }
	loader := importer.ForCompiler(token.NewFileSet(), "gc", open)
	var api API
	for _, path := range public {
		pkg, err := loader.Import(path)
		if err != nil {
			return nil, err
		}
		api = append(api, pkg)
	}
	return api, nil
}

// Names returns a line for each exported name, field and method. Unlike apidiff it looks through an alias, so it
// still sees the fields of a type that has moved to an internal package.
func (api API) Names() (lines []string) {
	for _, pkg := range api {
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				lead := "go " + strings.TrimPrefix(pkg.Path(), Module+"/") + " " + name
				lines = append(lines, describe(lead, object)...)
			}
		}
	}
	return lines
}

func describe(lead string, object types.Object) []string {
	if _, isType := object.(*types.TypeName); !isType {
		return []string{lead + " " + spell(object.Type())}
	}
	lines := []string{lead + " type"}
	if types.Comparable(object.Type()) {
		lines = append(lines, lead+" comparable")
	}
	if fields, isStruct := object.Type().Underlying().(*types.Struct); isStruct {
		for i := range fields.NumFields() {
			if field := fields.Field(i); field.Exported() {
				jsonName, _, _ := strings.Cut(reflect.StructTag(fields.Tag(i)).Get("json"), ",")
				line := fmt.Sprintf("%s.%s %s %s", lead, field.Name(), spell(field.Type()), jsonName)
				lines = append(lines, strings.TrimSpace(line))
			}
		}
	} else {
		lines = append(lines, lead+" "+spell(object.Type().Underlying()))
	}
	for mark, receiver := range map[string]types.Type{".": object.Type(), "*.": types.NewPointer(object.Type())} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, lead+mark+method.Obj().Name()+" "+spell(method.Type()))
			}
		}
	}
	return lines
}

// spell writes a type without packages or the names of parameters, since a caller depends on neither.
func spell(t types.Type) string {
	signature, isFunc := t.(*types.Signature)
	if !isFunc {
		return types.TypeString(t, func(*types.Package) string { return "" })
	}
	spellAll := func(tuple *types.Tuple) string {
		var parts []string
		for variable := range tuple.Variables() {
			parts = append(parts, spell(variable.Type()))
		}
		return strings.Join(parts, ", ")
	}
	parameters := spellAll(signature.Params())
	if signature.Variadic() {
		parameters += "..."
	}
	return fmt.Sprintf("func(%s) (%s)", parameters, spellAll(signature.Results()))
}

var (
	qualifier  = regexp.MustCompile(regexp.QuoteMeta(Module) + `[\w/]*\.`)
	identifier = regexp.MustCompile(`\w+`)
	changed    = regexp.MustCompile(`: changed from (.*) to (.*)$`)
)

// Normalize spells a line so that it stays the same when a type moves or is renamed, and leaves an alias behind.
func (api API) Normalize(line string) string {
	return identifier.ReplaceAllStringFunc(qualifier.ReplaceAllString(line, ""), func(name string) string {
		for _, pkg := range api {
			if alias, isType := pkg.Scope().Lookup(name).(*types.TypeName); isType && alias.IsAlias() {
				if target, isNamed := types.Unalias(alias.Type()).(*types.Named); isNamed {
					return target.Obj().Name()
				}
			}
		}
		return name
	})
}

// Breaks returns the lines of apidiff's report, except those that only tell of a type that has moved behind an alias.
func (api API) Breaks(report string) (breaks []string) {
	for line := range strings.Lines(report) {
		line = strings.TrimSpace(line)
		if sides := changed.FindStringSubmatch(api.Normalize(line)); sides == nil || sides[1] != sides[2] {
			breaks = append(breaks, line)
		}
	}
	return breaks
}
