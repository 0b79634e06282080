package foreign

// fromGoVCROrVCRPy tells the two apart by an exchange, since both call their list interactions and their version 1.
func fromGoVCROrVCRPy(entry value) Capture {
	if entry.at("request", "uri").isSet {
		return fromVCRPy(entry)
	}
	// go-vcr's formats 1 and 2 agree on the fields that matter here.
	request, response := entry.at("request"), entry.at("response")
	c := newCapture(request.at("method").text, request.at("url").text,
		request.at("headers").header(), []byte(request.at("body").text))
	c.status, c.answerHeader = response.at("code").number(), response.at("headers").header()
	c.answerBody = []byte(response.at("body").text)
	return c
}
