package foreign

// fromRubyVCR reads an exchange of Ruby's VCR.
func fromRubyVCR(entry value) Capture {
	request, response := entry.at("request"), entry.at("response")
	c := newCapture(request.at("method").text, request.at("uri").text,
		request.at("headers").header(), rubyBody(request.at("body")))
	c.status, c.answerHeader = response.at("status", "code").number(), response.at("headers").header()
	c.answerBody, c.date = rubyBody(response.at("body")), entry.at("recorded_at").text
	return c
}

func rubyBody(body value) []byte {
	if exact := body.at("base64_string"); exact.isSet {
		return fromBase64(exact.text)
	}
	return []byte(body.at("string").text)
}
