//go:build go1.21

package core

// Portable is all the data that a check takes, for a port in another language.
type Portable struct {
	Rulebook
	Syntax        Syntax             `json:"syntax"`
	KnownPrefixes []string           `json:"known_prefixes"`
	Types         map[string]APIType `json:"types"`
	Guesses       GuessList          `json:"guesses"`
	Advice        AdviceBook         `json:"advice"`
}

// Syntax holds the patterns that take an answer apart.
type Syntax struct {
	PageStart  string `json:"page_start"`
	PageTitle  string `json:"page_title"`
	InnerError string `json:"inner_error"`
	Number     string `json:"number"`
	ModelList  string `json:"model_list"`
	ModelName  string `json:"model_name"`
	Quoted     string `json:"quoted"`
	WordRun    string `json:"word_run"`
	Token      string `json:"token"`
	CamelHump  string `json:"camel_hump"`
	Separators string `json:"separators"`
	Quotes     string `json:"quotes"`
	LabelledID string `json:"labelled_id"`
	MaskedKey  string `json:"masked_key"`
	LongWord   string `json:"long_word"`
	Escape     string `json:"escape"`
	Padding    string `json:"padding"`
	UUID       string `json:"uuid"`
	BareHost   string `json:"bare_host"`
}

// AsData returns the rules that Read runs. The caller must not change them.
func AsData() Portable {
	return Portable{
		Rulebook:      rules,
		KnownPrefixes: knownPrefixes,
		Types:         Types,
		Guesses:       guesses,
		Advice:        advice,
		Syntax: Syntax{
			PageStart:  pageStart().String(),
			PageTitle:  pageTitle().String(),
			InnerError: innerError().String(),
			Number:     number().String(),
			ModelList:  modelList().String(),
			ModelName:  modelName().String(),
			Quoted:     quoted().String(),
			WordRun:    wordRun().String(),
			Token:      token().String(),
			CamelHump:  camelHump().String(),
			Separators: separators().String(),
			Quotes:     quotes().String(),
			LabelledID: labelledID().String(),
			// A word with no mask matches too, with empty groups, so that a backtracking engine tries it only once.
			MaskedKey: maskedKeyPattern + `|[\w-]+`,
			LongWord:  longWordPattern,
			Escape:    escape().String(),
			Padding:   padding().String(),
			UUID:      uuidPattern,
			BareHost:  bareHost().String(),
		},
	}
}
