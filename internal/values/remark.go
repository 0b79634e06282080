package values

// A Remark is something that the maintainer should know, and the command that deals with it.
type Remark struct {
	Text string `json:"text"`
	// Message is what the server said, if that matters.
	Message string `json:"message,omitempty"`
	Fix     string `json:"fix,omitempty"`
	// IsResult is set if the remark only spells out the provider's result, so that a summary may stand in for it.
	IsResult bool `json:"-"`
}

func (r Remark) String() string {
	if r.Fix == "" {
		return r.Sentences()
	}
	return r.Sentences() + " Run: " + r.Fix
}

// Sentences gives the text and the message, without the command.
func (r Remark) Sentences() string {
	if r.Message == "" {
		return r.Text
	}
	return r.Text + " Detail: " + r.Message
}
