//go:build go1.21

package core

// These patterns take an answer apart before any rule sees it. The exports run them too, so they must mean the same in
// Go, JavaScript and Python, and take no more than linear time in an engine that backtracks. A leading (?i) is allowed.
var (
	pageStart = lazy(`(?i)^(?:<|[^{\["][^<]*<(?:!doctype|html)\b)`)
	pageTitle = lazy(`(?i)<title[^<>]*>([^<]*)</title>`)
	// innerError is another server's JSON error, in the midst of a message.
	innerError = lazy(`(?i)\{[\t\n\r ]*\\?["'](?:error|message|type|detail|code)\\?["'][\t\n\r ]*:`)
	number     = lazy(`^[+-]?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?$`)
	// modelList is JSON up to the first entry of a list of models, and modelName the field that such an entry has.
	modelList = lazy(`^[\t\n\r ]*(?:\{[\s\S]*?"(?:data|models)"[\t\n\r ]*:[\t\n\r ]*)?\[[\t\n\r ]*\{`)
	modelName = lazy(`"(?:id|name)"[\t\n\r ]*:`)

	// quoted is what a message quotes and does not say: stack frames, addresses, routes, and our own request body.
	quoted = lazy(`\n[ \t]+(?:at |file ")[^\n]*|https?://[!-~]+|` +
		`(?:^|[\t\n\f\r '"(:])(?:v[0-9][a-z0-9]*)?/[a-z0-9_./-]+|` +
		`\{[^{}]*__crush_probe__\\?["']: ?true[^{}]*\}`)
	// wordRun is a word, a number, an id or a key, masked or not.
	wordRun = lazy(`[A-Za-z0-9_*•…-]+(?:\.{2,}[A-Za-z0-9_*-]+)?`)
	// token is like wordRun, but also takes in what a key may hold or be escaped with.
	token      = lazy(`[A-Za-z0-9_*•…%+/=~.-]+`)
	camelHump  = lazy(`([a-z])([A-Z])`)
	separators = lazy(`\[redacted\]|[_()\[\]{}-]`)
	quotes     = lazy("['\"`’‘“”\\\\]")
	// labelledID is an id that its label gives away, though it may have no digit.
	labelledID = lazy(`(?i)\b(?:(?:request|trace|correlation|ray|error|req|t)[ _-]?id[:=]? ?|(?:req|trace)[_-])[\w-]+`)
)
