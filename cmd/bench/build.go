package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const nonclashPackage = "github.com/nonclash/nonclash/cmd/nonclash"

// buildNonclash builds the program under test, unless the user named one.
func (b *bench) buildNonclash() (err error) {
	if b.nonclash == "" {
		b.nonclash, err = b.build("nonclash", ".", nonclashPackage)
	}
	return err
}

// otherBuild returns the path of the program that -against names: a file, or else a commit.
func (b *bench) otherBuild() (string, error) {
	info, err := os.Stat(b.against)
	if err == nil && !info.IsDir() {
		return filepath.Abs(b.against) // a bare name would be looked for on the PATH
	}
	commit, err := b.tool(".", "git", "rev-parse", "--verify", "--end-of-options", b.against+"^{commit}")
	if err != nil {
		return "", fmt.Errorf("-against %s is neither a file nor a commit of this clone: %w", b.against, err)
	}
	source, err := b.checkOut(commit)
	if err != nil {
		return "", err
	}
	return b.build("other", source, nonclashPackage)
}

// checkOut returns a temporary folder with the files of a commit. It leaves the repository as it is.
func (b *bench) checkOut(commit string) (string, error) {
	repository, err := b.tool(".", "git", "rev-parse", "--git-common-dir")
	if err != nil {
		return "", err
	}
	folder := b.temp("source")
	_, err = b.tool(".", "git", "clone", "--shared", "--no-checkout", "--", repository, folder)
	if err != nil {
		return "", err
	}
	_, err = b.tool(folder, "git", "checkout", "--detach", commit)
	return folder, err
}

// build compiles a Go package, as seen from dir, and returns the program's path.
func (b *bench) build(name, dir, pkg string) (string, error) {
	program := b.temp(name + ".exe") // Windows needs the extension, and others ignore it
	_, err := b.tool(dir, "go", "build", "-trimpath", "-buildvcs=false", "-o", program, pkg)
	return program, err
}

// tool runs a program that is not timed in dir, and returns what it prints.
func (b *bench) tool(dir, program string, args ...string) (string, error) {
	var complaint strings.Builder
	cmd := exec.CommandContext(b.ctx, program, args...)
	cmd.Dir = dir
	cmd.Stderr = &complaint
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", program, args[0], err, strings.TrimSpace(complaint.String()))
	}
	return strings.TrimSpace(string(output)), nil
}
