package cdcl

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// createTempFile returns a file that Windows deletes once it is closed, however the process ends.
func createTempFile() (*os.File, error) {
	name := filepath.Join(os.TempDir(), fmt.Sprintf("nonclash-proof-%x", rand.Uint64()))
	return os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
}
