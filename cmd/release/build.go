package main

import (
	"debug/buildinfo"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// output runs a program with further variables, and returns what it prints.
func output(env []string, name string, args ...string) ([]byte, error) {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	text, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", filepath.Base(name), args[0], err)
	}
	return text, nil
}

// goFor runs the go command for a target, or for this machine if the target is empty.
func goFor(target string, args ...string) ([]byte, error) {
	system, architecture, _ := strings.Cut(target, "/")
	// The levels are the oldest, so that the program runs on every processor of its kind.
	env := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + architecture, "GOAMD64=v1", "GOARM64=v8.0"}
	return output(env, "go", args...)
}

// build returns the path of the program for a target, which the next build overwrites.
func (r *release) build(target, tags string) (string, error) {
	path := filepath.Join(r.scratch, "nonclash.exe")
	_, err := goFor(target, "build", "-trimpath", "-buildvcs=auto", "-tags="+tags,
		"-ldflags=-s -w -X main.releaseVersion="+r.version, "-o", path, program)
	return path, err
}

var errNoVersion = errors.New("this is no Git checkout, so -version is needed")

// identify takes the version and the date from what Go recorded in a build, so that a release
// and "go install" name one commit alike.
func (r *release) identify(binary string) error {
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		return err
	}
	if r.version == "" {
		r.version = info.Main.Version
		if !strings.HasPrefix(r.version, "v") {
			return errNoVersion
		}
	}
	r.date = time.Now().UTC()
	for _, setting := range info.Settings {
		if setting.Key == "vcs.time" {
			r.date, err = time.Parse(time.RFC3339, setting.Value)
		}
	}
	return err
}
