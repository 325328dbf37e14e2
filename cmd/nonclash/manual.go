//go:build manual

// Only the release tool builds this command, so that the program links no Markdown converter.

package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
	"github.com/spf13/pflag"
)

func init() { commands["manual"] = newManualCommand }

func newManualCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "manual DIRECTORY",
		Short:  "Write a man page for each command",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			root := newRootCommand()
			root.InitDefaultCompletionCmd()
			root.DisableAutoGenTag = true
			helpToMarkdown(root)
			header := &doc.GenManHeader{Source: "nonclash " + version(), Manual: "nonclash manual"}
			return doc.GenManTree(root, header, args[0])
		},
	}
}

var markdownEscaper = strings.NewReplacer(`\`, `\\`, "_", `\_`, "*", `\*`, "<", `\<`, "[", `\[`, "#", `\#`)

// helpToMarkdown rewrites the help of a command and of those below it for the converter.
func helpToMarkdown(cmd *cobra.Command) {
	if !strings.Contains(cmd.Use, "[flags]") {
		cmd.Use += " [flags]"
	}
	cmd.Long = describeInMarkdown(cmp.Or(cmd.Long, cmd.Short)) + takeOptions(cmd)
	for _, sub := range cmd.Commands() {
		helpToMarkdown(sub)
	}
}

// describeInMarkdown keeps tables and symbols from being taken for markup.
func describeInMarkdown(help string) (text string) {
	inTable := false
	for line := range strings.Lines(help) {
		if indented := strings.HasPrefix(line, "  "); indented != inTable {
			inTable = indented
			text += "\n"
		}
		if inTable {
			text += "  " + line
		} else {
			text += markdownEscaper.Replace(line)
		}
	}
	return text
}

// takeOptions lists the flags with the names of their values, as the help does, and hides them
// from the converter, which would leave those names out.
func takeOptions(cmd *cobra.Command) string {
	text := "\n\n# OPTIONS\n"
	cmd.InitDefaultHelpFlag()
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return
		}
		alone := pflag.NewFlagSet("", pflag.ContinueOnError)
		alone.AddFlag(f)
		form, usage, _ := strings.Cut(strings.TrimSpace(alone.FlagUsages()), "   ")
		text += "\n**" + markdownEscaper.Replace(form) + "**\n"
		text += ": " + markdownEscaper.Replace(strings.TrimSpace(usage)) + "\n"
		f.Hidden = true
	})
	return text
}
