package words

import "testing"

func TestHint(t *testing.T) {
	names := []string{"feathers", "Milk", "legs=2", "legs=4", "größe", "fins"}
	for typed, want := range map[string]string{
		"faethers": `; did you mean "feathers"?`,
		"milk ":    `; did you mean "Milk"?`,
		"legs":     `; did you mean "legs=2" or "legs=4"?`,
		"große":    `; did you mean "größe"?`,
		"wheels":   "",
		"":         "",
	} {
		if got := hint(typed, len(names), func(i int) string { return names[i] }); got != want {
			t.Errorf("hint(%q) = %q, want %q", typed, got, want)
		}
	}
}
