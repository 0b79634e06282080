package listing

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
)

// A model is what models.dev says of one.
type model struct {
	Status     string
	Modalities struct{ Input, Output []string }
	Cost       struct{ Input, Output float64 }
}

// otherJobs are words in the names of models that the list shows as text to text, and that do not chat.
var otherJobs = []string{
	"embed", "rerank", "guard", "moderation", "whisper", "speech", "tts", "asr", "transcri", "audio", "ocr", "image",
	"bge", "e5-", "gte-", "mini-lm", "minilm", "mpnet",
}

func (m model) chats(id string) bool {
	hasOtherJob := slices.ContainsFunc(otherJobs,
		func(word string) bool { return strings.Contains(strings.ToLower(id), word) })
	readsText := m.Modalities.Input == nil || slices.Contains(m.Modalities.Input, "text")
	writesText := m.Modalities.Output == nil || slices.Equal(m.Modalities.Output, []string{"text"})
	return readsText && writesText && !hasOtherJob && m.Status != "deprecated"
}

// price puts free models last, since they are withdrawn soonest and often refuse outside clients.
func (m model) price() float64 {
	if m.Cost.Output <= 0 {
		return math.MaxFloat64
	}
	return m.Cost.Input + m.Cost.Output
}

// cheapestForChat returns the id of the cheapest text model, or "".
func cheapestForChat(models map[string]model) string {
	ids := slices.DeleteFunc(slices.Sorted(maps.Keys(models)), func(id string) bool { return !models[id].chats(id) })
	if len(ids) == 0 {
		return ""
	}
	return slices.MinFunc(ids, func(a, b string) int { return cmp.Compare(models[a].price(), models[b].price()) })
}
