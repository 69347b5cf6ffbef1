package load

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// sourceFolders returns the folders in which a value of $gtmroutines says that
// sources are.
//
//	list  = { entry } .
//	entry = folder ["*"] [ "(" { folder ["*"] } ")" ] | library .
//
// A folder with parentheses holds only object code, and they list its sources.
// A star asks GT.M to relink by itself, and means nothing here. Blanks separate
// entries, and environment variables in them are expanded.
func sourceFolders(list string, getenv func(string) string) ([]string, error) {
	var folders []string
	rest := strings.TrimSpace(os.Expand(list, getenv))
	for rest != "" {
		end := strings.IndexAny(rest, " \t()")
		if end < 0 {
			end = len(rest)
		}
		entry := rest[:end]
		rest = rest[end:]
		switch {
		case strings.HasPrefix(rest, ")") || entry == "":
			return nil, searchListError(list)
		case strings.HasPrefix(rest, "("):
			sources, after, closed := strings.Cut(rest[1:], ")")
			if !closed || strings.Contains(sources, "(") {
				return nil, searchListError(list)
			}
			for source := range strings.FieldsSeq(sources) {
				folders = append(folders, strings.TrimSuffix(source, "*"))
			}
			rest = after
		case extension(entry) == ".so":
			// A library holds only object code, but GT.M and YottaDB install
			// the sources of their own utilities beside theirs.
			if base := filepath.Base(entry); base == "libgtmutil.so" || base == "libyottadbutil.so" {
				folders = append(folders, filepath.Dir(entry))
			}
		default:
			folders = append(folders, strings.TrimSuffix(entry, "*"))
		}
		rest = strings.TrimSpace(rest)
	}
	return folders, nil
}

func searchListError(list string) error {
	return fmt.Errorf("the routine search list %#q has a misplaced parenthesis; write it as in `objects(sources more) folder`", list)
}
