package engine_test

import (
	"os"
	"reflect"
	"regexp"
	"testing"

	"mrewind/engine/internal/vm"
)

func TestManualNamesEveryKeyword(t *testing.T) {
	manual, err := os.ReadFile("../docs/language.md")
	check(t, err)
	commands, err := os.ReadFile("internal/syntax/commands.go")
	check(t, err)

	// The tables are private, so the commands come from their source, and the
	// rest by reflection.
	names := map[string]bool{}
	for _, row := range regexp.MustCompile(`Keyword: k\{(?:Name: )?"([A-Z]+)"`).FindAllSubmatch(commands, -1) {
		names[string(row[1])] = true
	}
	language := vm.Language(false)
	for suffix, words := range map[string]any{"()": language.Functions, "": language.Specials} {
		for _, keyword := range reflect.ValueOf(words).FieldByName("bySpelling").Seq2() {
			names["$"+keyword.FieldByName("thing").Elem().FieldByName("Name").String()+suffix] = true
		}
	}
	equal(t, "the tables were found", names["QUIT"] && names["$PIECE()"] && names["$TEST"], true)

	for _, word := range regexp.MustCompile("`[^`\n]+`").FindAll(manual, -1) {
		delete(names, string(word[1:len(word)-1]))
	}
	for name := range names {
		t.Errorf("the manual does not name `%s`", name)
	}
}
