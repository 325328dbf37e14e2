package format

import (
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/plan"
)

// A record is how a result says that its file was read. Most of its keys are the flags of the
// command line, so neither may change its meaning. The others hold the rest of a table's plan,
// and the version of the rules that give words such as "T" their meaning. The first release
// wrote none of those, so a record without them asks for the earlier rules.
const (
	rulesKey     = "rules"
	currentRules = "2"
)

var errLaterRecord = errors.New("the result records a way of reading that this release does not know")

// Record returns the options as a result records them. For the Options of an Input that is all
// that was decided, so that no later change of the guessing can change what the result means.
func (o Options) Record() map[string]string {
	record := o.flagValues()
	maps.Copy(record, o.validPlan())
	if !o.earlierRules {
		record[rulesKey] = currentRules
	}
	return record
}

// Recorded returns the options that Record stands for. They read a file as the release did that
// wrote the record. An empty record leaves everything to detection.
func Recorded(record map[string]string) (Options, error) {
	var o Options
	unread := maps.Clone(record)
	for _, s := range o.settings() {
		value, ok := record[s.name]
		if !ok {
			continue
		}
		delete(unread, s.name)
		if err := s.restore(value); err != nil {
			return Options{}, fmt.Errorf("the result records --%s %q: %w", s.name, value, err)
		}
	}
	rules, hasRules := record[rulesKey]
	delete(unread, rulesKey)
	for key := range unread {
		if !hasRules || !slices.Contains(plan.Keys(), key) {
			return Options{}, errLaterRecord
		}
	}
	if hasRules && rules != currentRules {
		return Options{}, errLaterRecord
	}
	if err := o.Validate(); err != nil {
		return Options{}, fmt.Errorf("the result records options that fit no file: %w", err)
	}
	o.earlierRules = !hasRules && len(record) > 0
	o.keepPlan(unread)
	return o, nil
}

// Set sets the option of a flag, such as "drop", to a value as the command line spells it. An
// option that is a list grows.
func (o *Options) Set(flag, value string) error {
	for _, s := range o.settings() {
		if s.name == flag {
			return s.set(value)
		}
	}
	return fmt.Errorf("there is no option %q", flag)
}

// A keptPlan is the record of a table's plan, with the flags under which it was made.
type keptPlan struct {
	record, flags map[string]string
}

func (o *Options) keepPlan(record map[string]string) {
	o.plan = keptPlan{record: record, flags: o.planFlags()}
}

// validPlan returns the record of the plan, or nil if the caller has since changed an option.
func (o Options) validPlan() map[string]string {
	if len(o.plan.record) == 0 || !maps.Equal(o.plan.flags, o.planFlags()) {
		return nil
	}
	return o.plan.record
}

// planFlags returns the flags that bear on a plan.
func (o Options) planFlags() map[string]string {
	o.Limits = Limits{}
	return o.flagValues()
}

func (o Options) flagValues() map[string]string {
	values := map[string]string{}
	for _, s := range o.settings() {
		if value := s.get(); value != "" {
			values[s.name] = value
		}
	}
	return values
}

// A setting ties a field of Options to the name of its flag.
type setting struct {
	name       string
	get        func() string // "" if it is not set
	set        func(string) error
	setFromGet func(string) error // where set does not undo get
}

func (s setting) restore(value string) error {
	if s.setFromGet != nil {
		return s.setFromGet(value)
	}
	return s.set(value)
}

func (o *Options) settings() []setting {
	return []setting{
		textSetting("format", &o.Format),
		sizeSetting("index", &o.Index),
		choiceSetting("labels", &o.Labels),
		textSetting("encoding", &o.Encoding),
		textSetting("delimiter", &o.Delimiter),
		countSetting("skip", &o.Skip),
		choiceSetting("header", &o.Header),
		choiceSetting("comments", &o.Comments),
		textSetting("names", &o.Names),
		textSetting("sheet", &o.Sheet),
		listSetting("drop", &o.Drop),
		listSetting("columns", &o.Columns),
		listSetting("pairs", &o.Pairs),
		listSetting("slots", &o.Slots),
		textSetting("split", &o.Split),
		repeatedSetting("missing", &o.Missing),
		repeatedSetting("yes", &o.Yes),
		textSetting("unknown", &o.Unknown),
		repeatedSetting("bin", &o.Bins),
		switchSetting("transpose", &o.Transpose),
		sizeSetting("max-vertices", &o.Limits.Vertices),
		sizeSetting("max-edges", &o.Limits.Edges),
		sizeSetting("max-nesting", &o.Limits.Nesting),
		sizeSetting("max-size", &o.Limits.Bytes),
	}
}

func textSetting(name string, field *string) setting {
	get := func() string { return *field }
	set := func(value string) error {
		*field = value
		return nil
	}
	return setting{name: name, get: get, set: set}
}

// listSetting takes its items as a row of CSV, so that an item may hold a comma.
func listSetting(name string, field *[]string) setting {
	get := func() string {
		if slices.Equal(*field, []string{""}) {
			return `""`
		}
		var row strings.Builder
		_ = csv.NewWriter(&row).WriteAll([][]string{*field}) // a Builder does not fail
		return strings.TrimSuffix(row.String(), "\n")
	}
	set := func(value string) error {
		items, err := csv.NewReader(strings.NewReader(value)).Read()
		if err != nil {
			return errors.New("expected names separated by commas, in double quotes if they hold a comma")
		}
		*field = append(*field, items...)
		return nil
	}
	return setting{name: name, get: get, set: set}
}

// repeatedSetting takes one item each time, and is recorded as a list.
func repeatedSetting(name string, field *[]string) setting {
	s := listSetting(name, field)
	s.setFromGet = s.set
	s.set = func(value string) error {
		*field = append(*field, value)
		return nil
	}
	return s
}

// sizeSetting takes a number from 1, which may end in a unit such as M or GiB.
func sizeSetting[T int | int64](name string, field *T) setting {
	get := func() string {
		if *field == 0 {
			return ""
		}
		return strconv.FormatInt(int64(*field), 10)
	}
	set := func(value string) error {
		n, err := lex.ParseSize(value)
		*field = T(n)
		return err
	}
	return setting{name: name, get: get, set: set}
}

// countSetting is a number from 0 that can also be left to detection.
func countSetting(name string, field **int) setting {
	get := func() string {
		if *field == nil {
			return ""
		}
		return strconv.Itoa(**field)
	}
	set := func(value string) error {
		n, err := strconv.Atoi(value)
		if err != nil || n < 0 {
			return errors.New("expected a whole number")
		}
		*field = &n
		return nil
	}
	return setting{name: name, get: get, set: set}
}

func switchSetting(name string, field *bool) setting {
	get := func() string {
		if *field {
			return "true"
		}
		return ""
	}
	set := func(value string) (err error) {
		*field, err = parseChoice(value)
		return err
	}
	return setting{name: name, get: get, set: set}
}

// choiceSetting is a switch that can also be left to detection.
func choiceSetting(name string, field **bool) setting {
	get := func() string {
		if *field == nil {
			return ""
		}
		return strconv.FormatBool(**field)
	}
	set := func(value string) error {
		choice, err := parseChoice(value)
		*field = &choice
		return err
	}
	return setting{name: name, get: get, set: set}
}

func parseChoice(value string) (bool, error) {
	switch strings.ToLower(value) {
	case "true", "yes", "1":
		return true, nil
	case "false", "no", "0":
		return false, nil
	}
	return false, errors.New("expected true or false")
}
