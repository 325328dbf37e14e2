package format

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// looksLikeGMT reports whether rows of unequal length have a placeholder or an address second.
func looksLikeGMT(s *sample) bool {
	for _, row := range s.rows {
		if len(row) < 3 || !lex.OneOf(row[1], "", "na") && !strings.HasPrefix(row[1], "http") {
			return false
		}
	}
	return s.delimiter == '\t' && s.share() < 1
}
