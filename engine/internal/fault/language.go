package fault

// Errors of syntax.
var (
	ActualsWithOffset    = define("ACTOFFSET", 150374482, "")
	ColonExpected        = define("COLON", 150372466, "")
	CommaExpected        = define("COMMA", 150372474, "")
	CommaOrParenExpected = define("COMMAORRPAREXP", 150372482, "")
	CommandExpected      = define("CMD", 150372458, "")
	EqualExpected        = define("EQUAL", 150372722, "")
	ExpressionExpected   = define("EXPR", 150372778, "")
	ExtraCharacters      = define("INDEXTRACHARS", 150373010, "")
	FunctionExpected     = define("FCNSVNEXPECTED", 150372810, "")
	GlobalNameExpected   = define("GBLNAME", 150372874, "M29")
	JobParameter         = define("JOBPARUNK", 150373154, "")
	JobReference         = define("JOBACTREF", 150379690, "M40")
	LabelExpected        = define("LABELEXPECTED", 150373186, "")
	LineStartExpected    = define("LSEXPECTED", 150373250, "")
	NameExpected         = define("NAMEEXPECTED", 150374434, "")
	OperandExpected      = define("RHMISSING", 150373610, "")
	ParenExpected        = define("RPARENMISSING", 150373642, "")
	RepeatedFormal       = define("MULTFORMPARM", 150374418, "M21")
	RepeatedLabel        = define("MULTLAB", 150373434, "M57")
	RoutineNameExpected  = define("RTNNAME", 150373650, "")
	SpaceExpected        = define("SPOREOL", 150373706, "")
	TextArgument         = define("TEXTARG", 150373794, "M5")
	TransactionParameter = define("TSTRTPARM", 150376034, "")
	TooComplex           = define("MAXARGCNT", 150373882, "")
	TooManySubscripts    = define("MAXNRSUBSCRIPTS", 150373282, "")
	UnknownCommand       = define("INVCMD", 150373050, "")
	UnknownFunction      = define("INVFCN", 150373058, "")
	UnknownSpecial       = define("INVSVN", 150373074, "M8")
	VariableExpected     = define("VAREXPECTED", 150373866, "M39")
	CannotNew            = define("SVNONEW", 150381178, "")
	CannotSet            = define("SVNOSET", 150373770, "")
)

// Errors of variables.
var (
	UndefinedLocal  = define("UNDEF", 150373850, "M6")
	UndefinedGlobal = define("GVUNDEF", 150372994, "M7")
	NakedUndefined  = define("GVNAKED", 150372946, "M1")
	EmptySubscript  = define("NULSUBSC", 150373498, "")
	KeyTooLong      = define("GVSUBOFLOW", 150372986, "")
	MergeOverlap    = define("MERGEDESC", 150379322, "M19")
	MergeTooDeep    = define("MERGEINCOMPL", 150379328, "")
	EmptyInLocal    = define("LVNULLSUBS", 150375938, "")
	NoEnvironment   = define("ZGBLDIRACC", 150374122, "M26")
	NextOfLocal     = define("LVORDERARG", 150373258, "")
	OrderDirection  = define("ORDER2", 150376010, "")
	NameDepth       = define("FNNAMENEG", 150376002, "")
	NoSuchSubscript = define("NOSUBSCRIPT", 150379538, "")
	NotAName        = define("NOCANONICNAME", 150379530, "M90")
)

// Errors of control flow.
var (
	LabelMissing      = define("LABELMISSING", 150373194, "M13")
	LabelUnknown      = define("LABELUNKNOWN", 150373202, "M13")
	GotoLabelUnknown  = define("LABELNOTFND", 150383506, "M13")
	OffsetInvalid     = define("OFFSETINV", 150375970, "M13")
	RoutineMissing    = define("ZLINKFILE", 150373978, "")
	FormalsMissing    = define("FMLLSTMISSING", 150374466, "M20")
	TooManyActuals    = define("ACTLSTTOOLONG", 150374474, "M58")
	FellIntoFormals   = define("FALLINTOFLST", 150374442, "M11")
	QuitValueInFor    = define("QUITARGUSE", 150374426, "M16")
	QuitValueUnwanted = define("NOTEXTRINSIC", 150374450, "M16")
	QuitValueRequired = define("QUITARGREQD", 150374554, "M17")
	SelectFalse       = define("SELECTFALSE", 150373698, "M4")
	TooManySteps      = define("MAXSTEPS", 0, "")
	OutOfMemory       = define("MAXMEMORY", 0, "")
	OutputTooLong     = define("MAXOUTPUT", 0, "")
	LineTooLong       = define("MAXLINE", 0, "")
	StackOverflow     = define("STACKOFLOW", 150373746, "")
	StackFull         = define("STACKCRIT", 150373738, "")
	LevelTooHigh      = define("ZGOTOTOOBIG", 150373970, "")
	LevelNegative     = define("ZGOTOLTZERO", 150373962, "")
	PrintLabelMissing = define("ZPRTLABNOTFND", 150374026, "M13")
)

// Errors of error processing.
var (
	ECodeSet     = define("SETECODE", 150379506, "")
	ECodeLost    = define("ECLOSTMID", 150379696, "")
	ECodeInvalid = define("INVECODEVAL", 150379498, "M101")
	InETrap      = define("ERRWETRAP", 150379578, "")
	InZTrap      = define("ERRWZTRAP", 150372762, "")
	StackCode    = define("INVSTACODE", 150379514, "")
)

// Errors of transactions and jobs.
var (
	NoTransaction       = define("TLVLZERO", 150376058, "M44")
	NoFence             = define("TRANSNOSTART", 150372834, "M44")
	NotRestartable      = define("TRESTNOT", 150376066, "M27")
	QuitInTransaction   = define("TPQUIT", 150376082, "M42")
	UnlockInTransaction = define("TPLOCK", 150376074, "M41")
	TransactionTooDeep  = define("TPTOODEEP", 150376106, "")
	RollbackLevel       = define("INVROLLBKLVL", 150377746, "")
	RollbackTooDeep     = define("TROLLBK2DEEP", 150377738, "")
	TooManyRestarts     = define("TRESTMAX", 150381866, "")
	JobFailed           = define("JOBFAIL", 150373114, "")
	// Deadlock has no number: GT.M would wait for ever.
	Deadlock = &Kind{Mnemonic: "DEADLOCK"}
)

// Errors of VIEW and $VIEW.
var (
	UnknownView      = define("VIEWNOTFOUND", 150374042, "")
	ViewAmbiguous    = define("VIEWAMBIG", 150374034, "")
	ViewArguments    = define("VIEWARGCNT", 150373898, "")
	ViewOnlyRead     = define("VIEWCMD", 150373810, "")
	ViewOnlySet      = define("VIEWFN", 150373778, "")
	NoRegion         = define("NOREGION", 150374850, "")
	NotAGlobal       = define("NOTGBL", 150372602, "")
	NoCollation      = define("COLLATIONUNDEF", 150376282, "")
	NoPatternTable   = define("PATTABNOTFND", 150376202, "")
	TraceNeedsGlobal = define("TRACEON", 150377562, "")
)

// Other errors.
var (
	RandomRange  = define("RANDARGNEG", 150373586, "M3")
	JobItem      = define("BADJPIPARAM", 150372386, "")
	ShowCode     = define("ZSHOWBADFUNC", 150375474, "")
	ExternalCall = define("ZCCTENV", 150376730, "")
	// NotSupported is for what GT.M can do and this engine cannot.
	NotSupported = define("UNIMPLOP", 150373858, "")
)
