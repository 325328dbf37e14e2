package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/present/mapsheet"
	"github.com/nonclash/nonclash/internal/words"
)

func (o output) checkResultFormat() error { return o.checkFormat("a result", ".json", ".csv", ".tsv") }

func (o output) isSheet() bool {
	_, isSheet := mapsheet.Delimiter(o.extension())
	return isSheet
}

// keepsResult reports whether a whole result that is written here can be read again.
func (o output) keepsResult() bool {
	info, err := os.Stat(string(o))
	return err == nil && info.Mode().IsRegular() && !o.isSheet()
}

// A solution is a result with what is needed to show it.
type solution struct {
	*nonclash.Result
	class    *concept.Class
	unknowns words.Unknowns
}

// save writes the result file, or the map alone if the output is named as a sheet.
func (s solution) save(cmd *cobra.Command, to output) (written bool, err error) {
	delimiter, isSheet := mapsheet.Delimiter(to.extension())
	if isSheet && s.Teaching == nil {
		fmt.Fprintf(cmd.ErrOrStderr(), "There is no map, so %s is not written.\n", to)
		return false, nil
	}
	err = to.write(cmd, func(w io.Writer) error {
		if isSheet {
			return mapsheet.Sheet{Class: s.class, Unknowns: s.unknowns, Teaching: s.Teaching}.Write(w, delimiter)
		}
		_, err := s.WriteTo(w)
		return err
	})
	return err == nil, err
}
