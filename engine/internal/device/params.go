package device

import (
	"math"
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// Param is one device parameter.
type Param struct {
	Name  string      // upper case, as written, perhaps abbreviated
	Value value.Value // Undefined if none
}

// parameter is one row of the table of device parameters.
type parameter struct {
	// name is the full one. NOx turns x off.
	name string
	// commands has o, u and c for OPEN, USE and CLOSE, and = if it takes a value.
	commands string
	// spellings are the other accepted ones. A * stands for any ending.
	spellings string
}

// parameters has all that GT.M's compiler knows. Many are left from VMS, tapes
// and print queues, and are ignored here as they are there.
var parameters = []parameter{
	{"ALLOCATION", "o=", "ALLO*"},
	{"APPEND", "o", "AP*"},
	{"ATTACH", "ou=", "AT*"},
	{"BIGRECORD", "o", ""},
	{"BLOCKSIZE", "o=", "BL*"},
	{"CANONICAL", "ou", "CANO*"},
	{"CENABLE", "u", "CE*"},
	{"CHSET", "ou=", "CHS*"},
	{"CLEARSCREEN", "u", "CLE*"},
	{"COMMAND", "o=", "COMM*"},
	{"CONNECT", "ou=", "CONN*"},
	{"CONTIGUOUS", "o", "CONT*"},
	{"CONVERT", "u", "CONV*"},
	{"CTRAP", "u=", "CT*"},
	{"DELETE", "c", "DELE*"},
	{"DELIMITER", "ou=", "DELI*"},
	{"DESTROY", "c", "DEST*"},
	{"DETACH", "u=", "DET*"},
	{"DOWNSCROLL", "u", "DOW*"},
	{"EBCDIC", "ou", "EB*"},
	{"ECHO", "u", "EC*"},
	{"EDITING", "u", "ED*"},
	{"EMPTERM", "ou", "EMPT*"},
	{"ERASELINE", "u", "ERASEL*"},
	{"ESCAPE", "u", "ES*"},
	{"EXCEPTION", "ouc=", "EXC* ZEX*"},
	{"EXTENSION", "o=", "EXT*"},
	{"FFLF", "ou", ""},
	{"FIELD", "u=", "F FIE*"},
	{"FIFO", "o", "FIF*"},
	{"FILTER", "u=", "FIL* ZFIL*"},
	{"FIXED", "o", "FIX*"},
	{"FLAG", "c", "FLA*"},
	{"FLUSH", "u", "FLU*"},
	{"FOLLOW", "ou", "FOL*"},
	{"GROUP", "oc=", "G"},
	{"HOLD", "c", "HOL*"},
	{"HOSTSYNC", "u", "HOS*"},
	{"HUPENABLE", "u", "HU*"},
	{"ICHSET", "ou=", ""},
	{"IKEY", "ou=", ""},
	{"INDEPENDENT", "o", "INDE*"},
	{"INREWIND", "ou", ""},
	{"INSEEK", "ou=", ""},
	{"INSERT", "u", "IN*"},
	{"IOERROR", "ou=", "IOE*"},
	{"KEY", "ou=", ""},
	{"LABEL", "ou=", "LAB*"},
	{"LENGTH", "u=", "LE* ZLEN*"},
	{"LISTEN", "ou=", "LI* ZLIS*"},
	{"LOGFILE", "c=", "LOGF*"},
	{"LOGQUEUE", "c=", "LOGQ*"},
	{"LOWERCASE", "c", "LOW*"},
	{"M", "o", ""},
	{"MOREREADTIME", "ou=", "MORE*"},
	{"NEWVERSION", "o", "NEW*"},
	{"NOCANONICAL", "ou", "NOCA*"},
	{"NOCENABLE", "u", "NOCE*"},
	{"NOCONVERT", "u", "NOCONV*"},
	{"NODELIMITER", "ou", "NODELI*"},
	{"NODESTROY", "c", "NODEST*"},
	{"NOEBCDIC", "ou", "NOEB*"},
	{"NOECHO", "u", "NOEC*"},
	{"NOEDITING", "u", "NOED*"},
	{"NOEMPTERM", "ou", "NOEMPT*"},
	{"NOESCAPE", "u", "NOES*"},
	{"NOFFLF", "ou", ""},
	{"NOFILTER", "u", "NOFIL* ZNOFILTER"},
	{"NOFIXED", "o", "NOFIX*"},
	{"NOFLA", "c", "NOFL"},
	{"NOFOLLOW", "ou", "NOFOL*"},
	{"NOHOSTSYNC", "u", "NOHOS*"},
	{"NOHUPENABLE", "u", "NOHU*"},
	{"NOINSERT", "uc", "NOIN*"},
	{"NOPAG", "c", "NOPA"},
	{"NOPASTHRU", "u", "NOPAST*"},
	{"NOREADONLY", "o", "NOREAD"},
	{"NOREADSYNC", "u", "NOREADS*"},
	{"NOSEQUENTIAL", "o", "NOSE*"},
	{"NOSTREAM", "o", "NOST*"},
	{"NOTE", "c=", ""},
	{"NOTERMINATOR", "u", "NOTER*"},
	{"NOTIFY", "c", "NOTI*"},
	{"NOTRAILER", "c", "NOTRA*"},
	{"NOTRUNCATE", "ou", "NOTRU*"},
	{"NOTTSYNC", "u", "NOTT*"},
	{"NOTYPEAHEAD", "u", "NOTY*"},
	{"NOWAIT", "u", "NOWA*"},
	{"NOWRAP", "ou", "NOWR ZNOWRAP"},
	{"NOWRITEONLY", "o", "NOWRITE*"},
	{"NULL", "o", "NU*"},
	{"OCHSET", "ou=", ""},
	{"OKEY", "ou=", ""},
	{"OPTIONS", "ou=", ""},
	{"OUTREWIND", "ou", ""},
	{"OUTSEEK", "ou=", ""},
	{"OVERWRITE", "uc", "OV*"},
	{"OWNER", "oc=", "O OW*"},
	{"P1", "c=", "P2 P3 P4 P5 P6 P7 P8"},
	{"PAD", "o=", ""},
	{"PAGE", "c", "PAG*"},
	{"PARSE", "o", "PARS*"},
	{"PASTHRU", "u", "PAST*"},
	{"PRMMBX", "o", "PRM*"},
	{"PROTECTION", "oc=", "PRO*"},
	{"QUEUE", "c=", "QUE*"},
	{"RCHK", "ou", "RCHK*"},
	{"READONLY", "o", "READ"},
	{"READSYNC", "u", "READS*"},
	{"RECORDSIZE", "o=", "REC*"},
	{"RENAME", "c=", "REN*"},
	{"REPLACE", "c=", "REP*"},
	{"REWIND", "ouc", "REW*"},
	{"RFA", "u", ""},
	{"RFM", "o=", ""},
	{"SEEK", "ou=", "SEE*"},
	{"SEQUENTIAL", "o", "SEQ*"},
	{"SHARED", "o", "SH SHAR*"},
	{"SHELL", "o=", "SHEL*"},
	{"SOCKET", "ouc=", "SO*"},
	{"SPACE", "uc=", "SPA*"},
	{"SPOOL", "c", "SPO*"},
	{"STDERR", "o=", "STDE*"},
	{"STREAM", "o", "ST STR*"},
	{"SUBMIT", "o", "SU*"},
	{"SYSTEM", "oc=", "S SY*"},
	{"TERMINATOR", "u=", "TE*"},
	{"TIMEOUT", "c=", "TIM*"},
	{"TRUNCATE", "ou", "TRU*"},
	{"TTSYNC", "u", "TTSY*"},
	{"TYPEAHEAD", "u", "TYPE*"},
	{"UIC", "oc=", "UI*"},
	{"UPSCROLL", "u", "UP*"},
	{"URGENT", "u", "UR*"},
	{"USER", "c=", "US*"},
	{"VARIABLE", "o", "VA*"},
	{"WAIT", "u", "WA*"},
	{"WCHK", "ou", "WC*"},
	{"WIDTH", "u=", "WI* ZWID*"},
	{"WORLD", "oc=", "W WO*"},
	{"WRAP", "ou", "WR ZWRA*"},
	{"WRITEONLY", "o", "WRITE WRITEONLY*"},
	{"WRITELB", "u=", ""},
	{"WRITEOF", "uc", ""},
	{"WRITETM", "uc", ""},
	{"X", "u=", ""},
	{"Y", "u=", ""},
	{"ZBFSIZE", "ou=", "ZB*"},
	{"ZDELAY", "ou", "ZD*"},
	{"ZFF", "ou=", ""},
	{"ZIBFSIZE", "ou=", "ZI*"},
	{"ZNODELAY", "ou", ""},
	{"ZNOFF", "ou", ""},
}

// spelled finds a parameter by a full spelling, or by a prefix with its *.
var spelled = func() map[string]*parameter {
	index := map[string]*parameter{}
	for i := range parameters {
		p := &parameters[i]
		index[p.name] = p
		for _, spelling := range strings.Fields(p.spellings) {
			index[spelling] = p
		}
	}
	return index
}()

func lookUp(name string) *parameter {
	name = strings.ToUpper(name)
	p := spelled[name]
	for n := len(name); p == nil && n > 0; n-- {
		p = spelled[name[:n]+"*"]
	}
	return p
}

func (p *parameter) fits(command string) bool {
	return strings.Contains(p.commands, strings.ToLower(command[:1]))
}

// KnownParam reports whether GT.M's compiler accepts a parameter name on "OPEN", "USE" or "CLOSE".
func KnownParam(command, name string) bool {
	p := lookUp(name)
	return p != nil && p.fits(command)
}

// CheckParam returns the fault that GT.M's compiler finds in a parameter of
// "OPEN", "USE" or "CLOSE", or nil.
func CheckParam(command, name string, hasValue bool) *fault.Fault {
	switch p := lookUp(name); {
	case p == nil:
		return fault.DevParUnknown.New("there is no device parameter %s", name)
	case !p.fits(command):
		return fault.DevParInapplicable.New("the device parameter %s does not apply to %s", p.name, command)
	case strings.HasSuffix(p.commands, "=") == hasValue:
		return nil
	case hasValue:
		return fault.ParenExpected.New("the device parameter %s takes no value", p.name)
	default:
		return fault.DevParValueRequired.New("the device parameter %s needs a value, as in %[1]s=value", p.name)
	}
}

// setting is a Param under its full name, without any NO.
type setting struct {
	name  string
	on    bool
	value value.Value
}

func (s setting) text() string {
	if !s.value.IsDefined() {
		return ""
	}
	return s.value.String()
}

// number is the value's integer part, of which no parameter can use more than 32 bits.
func (s setting) number() int64 { return min(max(arith.ToInt(s.value), math.MinInt32), math.MaxInt32) }

// settle checks a command's parameters, and spells them out.
func settle(command string, params []Param) []setting {
	settings := make([]setting, len(params))
	for i, param := range params {
		if f := CheckParam(command, param.Name, param.Value.IsDefined()); f != nil {
			panic(f)
		}
		name, off := strings.CutPrefix(lookUp(param.Name).name, "NO")
		settings[i] = setting{name, !off, param.Value}
	}
	return settings
}
