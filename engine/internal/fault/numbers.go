package fault

// The errors of arithmetic, and of formatting numbers.
var (
	DivZero       = define("DIVZERO", 150373210, "M9")
	NumOverflow   = define("NUMOFLOW", 150373506, "M92")
	NegFracPower  = define("NEGFRACPWR", 150376226, "M95")
	NegDecimals   = define("JUSTFRACT", 150373170, "")
	FNumberCode   = define("FNUMARG", 150372842, "")
	FNumberParens = define("FNARGINC", 150372818, "M2")
)
