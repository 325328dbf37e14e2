package verify

import (
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
)

// Statement returns the claim as a sentence. It names the class in full, with the settings under
// which its file was read, since the result chose them.
func (c *Claim) Statement(class *concept.Class, reading string) string {
	bounds := words.Span(c.Lower, c.Upper)
	if c.K != nil && (c.Status == "yes" || c.Status == "no") {
		bounds += fmt.Sprintf(", so the answer for k = %d is %s", *c.K, c.Status)
	}
	return fmt.Sprintf("the %s of %s is %s", words.Measure(c.Signed), words.ClassRead(class, reading), bounds)
}
