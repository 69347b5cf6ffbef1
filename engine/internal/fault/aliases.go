package fault

// Errors of aliases.
var (
	AliasExpected     = define("ALIASEXPECTED", 150381370, "")
	AliasInList       = define("NOALIASLIST", 150381362, "")
	LoadingAlias      = define("DZWRNOALIAS", 150381394, "")
	LoadingInList     = define("DZWRNOPAREN", 150381386, "")
	QuitAliasUnwanted = define("QUITALSINV", 150381778, "")
	ViewLocal         = define("VIEWLVN", 150381378, "")
)
