package fault

// Errors of the string functions.
var (
	MaxStringLength = define("MAXSTRLEN", 150373290, "M75")
	BadCodePoint    = define("INVDLRCVAL", 150381090, "")
	BadCaseCode     = define("BADCASECODE", 150381058, "")

	DateFormat     = define("ZDATEFMT", 150373922, "")
	DateOutOfRange = define("ZDATEBADDATE", 150382058, "")
	TimeOutOfRange = define("ZDATEBADTIME", 150382066, "")

	BadBitLength   = define("INVBITLEN", 150376154, "")
	BadBitString   = define("INVBITSTR", 150376162, "")
	BadBitPosition = define("INVBITPOS", 150376170, "")
)

// Errors of pattern match.
var (
	PatternSyntax      = define("PATCODE", 150373530, "M10")
	PatternRange       = define("PATUPPERLIM", 150373562, "M10")
	PatternClass       = define("PATCLASS", 150373522, "")
	PatternLiteral     = define("PATLIT", 150373538, "")
	PatternUnclosed    = define("COMMAORRPAREXP", 150372482, "")
	PatternTooDeep     = define("PATMAXLEN", 150373546, "")
	PatternUnknownCode = define("PATNOTFOUND", 150379754, "")
)
