package text

import (
	"strings"
	"testing"
)

func TestDate(t *testing.T) {
	date := func(horolog, format string) (result string) {
		if mnemonic := raised(func() { result = Date(horolog, format, "", "") }); result == "" {
			return mnemonic
		}
		return result
	}
	check(t,
		example{date("", ""), "12/31/40"},
		example{date("-365", ""), "01/01/40"},
		example{date("-.5", ""), "12/31/40"},
		example{date("58074", ""), "01/01/00"},
		example{date("364570088", "YYYYYY YEAR YY"), "999999 9999 99"},
		example{date("60000", "YYY YYYY YYYYYYY"), "005 2005 0002005"},
		example{date("60000", "DAY MON +-.,/:;* "), "SUN APR +-.,/:;* "},
		example{date("60000,0", "12:60:SS AM"), "12:00:00 AM"},
		example{date("60000,43200", "12:60:SS AM"), "12:00:00 PM"},
		example{date("60000.7,432.9,5", "DD 24:60:SS"), "10 00:07:12"},
		example{date("6E4,4E2x", "DD 24:60:SS"), "10 00:06:40"},
		example{Date("60000", "MON DAY", "a,b,c,dddd", "1,2"), "dddd 1"},
		example{Date("60000", "MON", "a,b", ""), ""},

		example{date("-366", ""), "ZDATEBADDATE"},
		example{date("364570089", ""), "ZDATEBADDATE"},
		example{date("1E20", ""), "ZDATEBADDATE"},
		example{date("1,86400", ""), "ZDATEBADTIME"},
		example{date("1,-1", ""), "ZDATEBADTIME"},
		example{date("1", "dd"), "ZDATEFMT"},
		example{date("1", "YYEAR"), "ZDATEFMT"},
		example{date("1", "YYYYYYYY"), "ZDATEFMT"},
		example{date("1", strings.Repeat(" ", 64)), "ZDATEFMT"},
	)
}
