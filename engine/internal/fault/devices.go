package fault

import "strconv"

// The errors of devices.
var (
	IONotOpen        = define("IONOTOPEN", 150373090, "")
	IOEOF            = define("IOEOF", 150373082, "")
	IOError          = define("IOERROR", 150381546, "")
	DevOpenFail      = define("DEVOPENFAIL", 150379354, "")
	DevIsDirectory   = define("GTMEISDIR", 150382866, "")
	DevReadOnly      = define("DEVICEREADONLY", 150373618, "M62")
	DevWriteOnly     = define("DEVICEWRITEONLY", 150382042, "")
	DevMnemonicSpace = define("INVMNEMCSPC", 150379794, "M35")
	DevTrappedKey    = define("CTRAP", 150372498, "")
	DevDenied        = define("RESTRICTEDOP", 150384210, "")
	ReadTooShort     = define("RDFLTOOSHORT", 150375298, "M18")
	ReadTooLong      = define("RDFLTOOLONG", 150377474, "")
)

// The errors of device parameters.
var (
	DevParUnknown       = define("DEVPARUNK", 150372642, "")
	DevParInapplicable  = define("DEVPARINAP", 150372586, "")
	DevParValueRequired = define("DEVPARVALREQ", 150372650, "")
	DevParNegative      = define("DEVPARMNEG", 150372658, "")
	DevWidthTooSmall    = define("RMWIDTHPOS", 150375962, "M72")
	DevWidthTooBig      = define("RMWIDTHTOOBIG", 150376194, "M72")
	DevCharset          = define("BADCHSET", 150381050, "")
)

// The errors of sockets.
var (
	SocketPort         = define("INVPORTSPEC", 150376338, "")
	SocketProtocol     = define("PROTNOTSUP", 150376970, "")
	SocketHost         = define("GETADDRINFO", 150383114, "")
	SocketBind         = define("SOCKBIND", 150383130, "")
	SocketConnect      = define("OPENCONN", 150376394, "")
	SocketAccept       = define("SOCKACPT", 150376378, "")
	SocketWrite        = define("SOCKWRITE", 150376602, "")
	SocketNotFound     = define("SOCKNOTFND", 150377418, "")
	SocketExists       = define("SOCKETEXIST", 150377434, "")
	SocketNone         = define("NOSOCKETINDEV", 150379162, "")
	SocketNotCurrent   = define("CURRSOCKOFR", 150377426, "")
	SocketNotListening = define("LISTENPASSBND", 150377442, "M76")
	SocketAlone        = define("ANCOMPTINC", 150377394, "")
	SocketConflict     = define("ABNCOMPTINC", 150377402, "")
	SocketBufferSize   = define("ILLESOCKBFSIZE", 150379154, "")
	SocketMoreTime     = define("MRTMAXEXCEEDED", 150381202, "")
	SocketControl      = define("INVCTLMNE", 150376986, "")
	SocketAttribute    = define("ZSOCKETATTR", 150383386, "")
	SocketExpected     = define("ZSOCKETNOTSOCK", 150383394, "")
	JobFile            = define("PARFILSPC", 150373514, "")
)

// The errors of paths.
var (
	PathField        = define("ZPARSFLDBAD", 150373994, "")
	PathParseType    = define("ZPARSETYPE", 150373986, "")
	PathSearchStream = define("ZSRCHSTRMCT", 150374074, "")
	PathDirectory    = define("SETZDIR", 150379682, "")
)

// Errno returns the kind of a failed system call, numbered as on Linux. Where
// other kinds have %GTM in $ZSTATUS these have %SYSTEM, as in %SYSTEM-E-ENO2.
func Errno(number int) *Kind {
	return &Kind{Mnemonic: "ENO" + strconv.Itoa(number), Number: number}
}
