package text

import (
	"cmp"
	"strings"
	"time"

	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

const (
	firstDay      = -365        // 1 January 1840
	lastDay       = 364_570_088 // 31 December 999999
	secondsPerDay = 24 * 60 * 60

	maxFormatLength = 63
	maxYearDigits   = 7

	defaultFormat = "MM/DD/YY"
	defaultMonths = "JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC"
	defaultDays   = "SUN,MON,TUE,WED,THU,FRI,SAT"
)

// Date is $ZDATE. An empty format or list of names stands for the default.
func Date(horolog, format, months, days string) string {
	moment := parseHorolog(horolog)
	if len(format) > maxFormatLength {
		fault.DateFormat.Raise("a $ZDATE format can have at most %d characters, and this one has %d; format the date in parts", maxFormatLength, len(format))
	}
	switch format {
	case "", "1":
		format = defaultFormat
	case "2":
		format = "DD-MON-YY"
	}
	year, month, day := moment.Date()
	hour, minute, second := moment.Clock()

	result := make([]byte, 0, len(format))
	accept := func(code string) (ok bool) {
		format, ok = strings.CutPrefix(format, code)
		return ok
	}
	appendName := func(names string, position int) {
		name := Bytes.Piece(names, ",", int64(position), int64(position))
		CheckLength(int64(len(result) + len(name)))
		result = append(result, name...)
	}
	for format != "" {
		switch {
		case strings.IndexByte("+-.,/:;* ", format[0]) >= 0:
			result, format = append(result, format[0]), format[1:]
		case accept("YEAR"):
			result = appendDigits(result, year, 4)
		case accept("YY"):
			digits := 2
			for digits < maxYearDigits && accept("Y") {
				digits++
			}
			result = appendDigits(result, year, digits)
		case accept("MM"):
			result = appendDigits(result, int(month), 2)
		case accept("MON"):
			appendName(cmp.Or(months, defaultMonths), int(month))
		case accept("DD"):
			result = appendDigits(result, day, 2)
		case accept("DAY"):
			appendName(cmp.Or(days, defaultDays), int(moment.Weekday())+1)
		case accept("24"):
			result = appendDigits(result, hour, 2)
		case accept("12"):
			result = appendDigits(result, (hour+11)%12+1, 2)
		case accept("60"):
			result = appendDigits(result, minute, 2)
		case accept("SS"):
			result = appendDigits(result, second, 2)
		case accept("AM"):
			appendName("AM,PM", hour/12+1)
		default:
			fault.DateFormat.Raise("$ZDATE cannot read its format from %q on; use YY, YEAR, MM, MON, DD, DAY, 24, 12, 60, SS and AM, with spaces or +-.,/:;* between them", format)
		}
	}
	CheckLength(int64(len(result)))
	return freeze(result)
}

func parseHorolog(horolog string) time.Time {
	dayText, secondText, _ := strings.Cut(horolog, ",")
	day, ok := integerWithin(dayText, firstDay, lastDay)
	if !ok {
		fault.DateOutOfRange.Raise("$ZDATE takes a day from %d (the year 1840) to %d (the year 999999), not %.40q", firstDay, lastDay, dayText)
	}
	second, ok := integerWithin(secondText, 0, secondsPerDay-1)
	if !ok {
		fault.TimeOutOfRange.Raise("$ZDATE takes a time from 0 to %d seconds after midnight, not %.40q", secondsPerDay-1, secondText)
	}
	return time.Date(1840, time.December, 31+int(day), 0, 0, int(second), 0, time.UTC)
}

// integerWithin returns the integer interpretation of s, and whether it is in a
// range that holds 0 and is far within that of int64.
func integerWithin(s string, least, most int64) (n int64, ok bool) {
	number, ok := value.ParseNumber(s)
	if !ok {
		return 0, false
	}
	n, exponent := number.RawDec()
	for ; exponent < 0; exponent++ {
		n /= 10
	}
	for ; exponent > 0 && n >= least && n <= most; exponent-- {
		n *= 10
	}
	return n, n >= least && n <= most
}

// appendDigits appends the last count digits of n, with leading zeros.
func appendDigits(dst []byte, n, count int) []byte {
	if count > 1 {
		dst = appendDigits(dst, n/10, count-1)
	}
	return append(dst, byte('0'+n%10))
}

// The units of time.
const (
	Second = 1_000_000 // in microseconds, the unit of the host's times
	Day    = 86400     // in seconds
	// UnixEpoch is 1 January 1970 as a $HOROLOG day.
	UnixEpoch = 47117
)
