package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/testkit/python"
)

// A section is a group of rows in the table.
type section struct {
	name        string
	needsShared bool     // no row runs without the reference data
	peers       []string // the programs that it compares with

	run  func(*bench) error          // measures it against its targets
	jobs func(*bench) ([]job, error) // lists its rows for -against, if it has that mode
}

// allSections lists the sections in the order in which they run.
func allSections() []section {
	solvers := []string{"cadical", "clasp"}
	return []section{
		{name: "small", needsShared: true, run: smallTier, jobs: tierJobs},
		{name: "peer", needsShared: true, peers: solvers, run: peerTier, jobs: tierJobs},
		{name: "scale", needsShared: true, run: scaleTier, jobs: tierJobs},
		{name: "extremes", run: extremesSection},
		{name: "sparse", run: sparseSection},
		{name: "hard", needsShared: true, peers: solvers, run: hardTier, jobs: tierJobs},
		{name: "open", needsShared: true, peers: solvers, run: openTier},
		{name: "family", needsShared: true, peers: []string{sciPy}, run: familyTier, jobs: tierJobs},
		{name: "family-open", needsShared: true, run: openFamilyTier},
		{name: "signed", needsShared: true, run: signedTier},
		{name: "endurance", needsShared: true, run: enduranceSection},
		{name: "kernel", run: kernelSection},
		{name: "formulas", needsShared: true, peers: []string{"cadical"}, run: formulasSection},
		{name: "census", run: censusSection, jobs: censusJobs},
		{name: "dims", run: dimsSection, jobs: dimsJobs},
		{name: "identify", needsShared: true, peers: []string{sciPy}, run: identifySection},
		{name: "python", run: pythonSection},
		{name: "reading", run: readingSection, jobs: readingJobs},
		{name: "startup", run: startupSection},
		{name: "page", needsShared: true, peers: []string{"chromium"}, run: pageSection},
	}
}

// chooseSections returns the sections in a list of names with commas, or all if it is empty.
func chooseSections(list string, sideBySide bool) ([]section, error) {
	offered := allSections()
	mode := ""
	if sideBySide {
		offered = slices.DeleteFunc(offered, func(s section) bool { return s.jobs == nil })
		mode = " for -against"
	}
	if list == "" {
		return offered, nil
	}
	names := sectionNames(offered)
	chosen := strings.Split(list, ",")
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("there is no section %q%s, only %s", name, mode, strings.Join(names, ", "))
		}
	}
	return slices.DeleteFunc(offered, func(s section) bool { return !slices.Contains(chosen, s.name) }), nil
}

func sectionNames(sections []section) []string {
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	return names
}

// checkPeers names the missing programs before any time is spent.
func (b *bench) checkPeers() error {
	var missing []string
	for _, s := range b.sections {
		skipped := s.needsShared && !b.hasShared
		if skipped || !b.peers {
			continue
		}
		for _, program := range s.peers {
			isInstalled := b.findPeer(program)
			if !isInstalled && !slices.Contains(missing, program) {
				missing = append(missing, program)
			}
		}
	}
	if missing != nil {
		return fmt.Errorf("install %s (Debian has packages of these names), or pass -peers=false",
			strings.Join(missing, " and "))
	}
	return nil
}

// sciPy is the one peer that is a library, by the name of its package.
const sciPy = "python3-scipy"

func (b *bench) findPeer(name string) (isInstalled bool) {
	if name == sciPy {
		b.python, isInstalled = python.With(b.ctx, "scipy")
		return isInstalled
	}
	_, err := exec.LookPath(name)
	return err == nil
}
