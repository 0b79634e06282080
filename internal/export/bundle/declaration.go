package bundle

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A declaration is one top-level function, method, type, or group of constants or variables.
type declaration struct {
	file      string
	doc, code string
	// names are those that it declares at the top level. A method has none.
	names            []string
	receiver, method string

	// uses are the places in the code that may mean a top-level name.
	uses []use
	// selects are the fields and methods that it names, and imports the quoted paths of the packages.
	selects, imports map[string]bool
}

// A use is a name in a declaration's code, between two offsets. A qualified one is written core.Name.
type use struct {
	name        string
	start, end  int
	isQualified bool
}

const corePackage = "core"

func parseFile(name, source string) (all []declaration, err error) {
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	packages := map[string]string{}
	for _, imported := range file.Imports {
		packages[path.Base(strings.Trim(imported.Path.Value, `"`))] = imported.Path.Value
	}
	text := func(node ast.Node) string { return source[node.Pos()-file.FileStart : node.End()-file.FileStart] }
	for _, node := range file.Decls {
		d := declaration{file: name, code: text(node), selects: map[string]bool{}, imports: map[string]bool{}}
		if doc := d.noteNames(node); doc != nil {
			d.doc = text(doc) + "\n"
		}
		if len(d.names) > 0 || d.method != "" {
			d.noteUses(node, packages)
			all = append(all, d)
		}
	}
	return all, nil
}

// noteNames notes what a node declares, and returns its comment.
func (d *declaration) noteNames(node ast.Decl) *ast.CommentGroup {
	if function, isFunction := node.(*ast.FuncDecl); isFunction {
		if function.Recv == nil {
			d.names = []string{function.Name.Name}
		} else {
			d.receiver, d.method = typeName(function.Recv.List[0].Type), function.Name.Name
		}
		return function.Doc
	}
	group := node.(*ast.GenDecl)
	for _, spec := range group.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			d.names = append(d.names, spec.Name.Name)
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				d.names = append(d.names, name.Name)
			}
		}
	}
	return group.Doc
}

func typeName(receiver ast.Expr) string {
	if pointer, isPointer := receiver.(*ast.StarExpr); isPointer {
		receiver = pointer.X
	}
	return receiver.(*ast.Ident).Name
}

// noteUses notes each name in a node that is not that of a field, a method or a local variable.
func (d *declaration) noteUses(root ast.Decl, packages map[string]string) {
	isMember := map[*ast.Ident]bool{}
	note := func(node ast.Node, name string, isQualified bool) {
		d.uses = append(d.uses, use{name, int(node.Pos() - root.Pos()), int(node.End() - root.Pos()), isQualified})
	}
	ast.Inspect(root, func(node ast.Node) bool {
		for _, member := range membersNamedIn(node) {
			isMember[member] = true
		}
		switch node := node.(type) {
		case *ast.SelectorExpr:
			switch qualifier, _ := node.X.(*ast.Ident); {
			case qualifier == nil || isLocal(qualifier, root) || packages[qualifier.Name] == "":
				d.selects[node.Sel.Name] = true
				return true
			case qualifier.Name == corePackage:
				note(node, node.Sel.Name, true)
			default:
				d.imports[packages[qualifier.Name]] = true
			}
			return false
		case *ast.Ident:
			if !isMember[node] && (!isLocal(node, root) || declares(root, node)) {
				note(node, node.Name, false)
			}
		}
		return true
	})
}

// membersNamedIn returns the names of fields and methods that stand directly in a node.
func membersNamedIn(node ast.Node) (members []*ast.Ident) {
	switch node := node.(type) {
	case *ast.SelectorExpr:
		return []*ast.Ident{node.Sel}
	case *ast.Field:
		return node.Names
	case *ast.FuncDecl:
		if node.Recv != nil {
			return []*ast.Ident{node.Name}
		}
	case *ast.CompositeLit:
		_, isMap := node.Type.(*ast.MapType)
		for _, element := range node.Elts {
			if pair, isPair := element.(*ast.KeyValueExpr); isPair && !isMap {
				field, _ := pair.Key.(*ast.Ident)
				members = append(members, field)
			}
		}
	}
	return members
}

// isLocal reports whether a name is declared inside a top-level declaration.
func isLocal(name *ast.Ident, root ast.Decl) bool {
	return name.Obj != nil && root.Pos() <= name.Obj.Pos() && name.Obj.Pos() < root.End()
}

// declares reports whether a name means a top-level declaration itself, or one of its group.
func declares(root ast.Decl, name *ast.Ident) bool {
	group, isGroup := root.(*ast.GenDecl)
	if !isGroup {
		return name.Obj.Decl == root
	}
	return slices.ContainsFunc(group.Specs, func(spec ast.Spec) bool { return name.Obj.Decl == spec })
}

func prefixed(name string) string { return corePackage + strings.ToUpper(name[:1]) + name[1:] }

// subject is the name with which a comment starts.
var subject = regexp.MustCompile(`^(// (?:An? )?)(\w+)`)

// rewritten returns the declaration with the prefix on each core.Name, and on each of the given top-level names.
func (d declaration) rewritten(topLevel map[string]bool) string {
	doc, code := d.doc, d.code
	parts := subject.FindStringSubmatch(doc)
	if parts != nil && topLevel[parts[2]] && slices.Contains(d.names, parts[2]) {
		doc = parts[1] + prefixed(parts[2]) + doc[len(parts[0]):]
	}
	for _, use := range slices.Backward(d.uses) {
		if use.isQualified || topLevel[use.name] {
			code = code[:use.start] + prefixed(use.name) + code[use.end:]
		}
	}
	return doc + code
}
