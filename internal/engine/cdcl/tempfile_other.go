//go:build !windows

package cdcl

import (
	"errors"
	"os"
)

// createTempFile returns a file with no name, so that it goes however the process ends.
func createTempFile() (*os.File, error) {
	file, err := os.CreateTemp("", "nonclash-proof-")
	if err != nil {
		return nil, err
	}
	err = os.Remove(file.Name())
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
