package fault

// The errors of devices and files.
var (
	IONotOpen           = define("IONOTOPEN", 150373090, "")
	IOEOF               = define("IOEOF", 150373082, "")
	DevOpenFail         = define("DEVOPENFAIL", 150379354, "")
	DevParUnknown       = define("DEVPARUNK", 150372642, "")
	DevParInapplicable  = define("DEVPARINAP", 150372586, "")
	DevParValueRequired = define("DEVPARVALREQ", 150372650, "")
	ReadTooShort        = define("RDFLTOOSHORT", 150375298, "")
	ReadTooLong         = define("RDFLTOOLONG", 150377474, "")
)
