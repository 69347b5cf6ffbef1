package syntax

// commandForm is a row of the table of commands.
type commandForm struct {
	Keyword
	argument      func(*parser) Argument // nil if it takes none
	bare          bool                   // it may also go without
	single        bool                   // it takes one at most
	unconditional bool                   // it cannot have a postconditional
	missing       bool                   // GT.M knows it, and this engine does not; Help ends the error
}

var commandWords, scriptWords Words[*commandForm]

// Commands returns the keywords of M's commands that this engine has.
func Commands() (keywords []Keyword) {
	for _, form := range commandWords.All() {
		if !form.missing {
			keywords = append(keywords, form.Keyword)
		}
	}
	return keywords
}

func init() {
	type k = Keyword
	table := []commandForm{
		{Keyword: k{"BREAK", "B", "Stops in the debugger."}, argument: (*parser).xecuteArgument, bare: true},
		{Keyword: k{"CLOSE", "C", "Gives up a device."}, argument: deviceArgument("CLOSE")},
		{Keyword: k{"DO", "D", "Calls a label, or runs the dot block below."}, argument: (*parser).doArgument, bare: true},
		{Keyword: k{"ELSE", "E", "Runs the rest of the line if $TEST is 0."}, unconditional: true},
		{Keyword: k{"FOR", "F", "Repeats the rest of the line."}, argument: (*parser).forArgument, bare: true, single: true, unconditional: true},
		{Keyword: k{"GOTO", "G", "Goes on at another line, in the same frame."}, argument: (*parser).gotoArgument},
		{Keyword: k{"HALT", "", "Ends the job."}},
		{Keyword: k{"HANG", "H", "Waits some seconds."}, argument: (*parser).exprArgument},
		{Keyword: k{"IF", "I", "Sets $TEST, and runs the rest of the line if it is 1."}, argument: (*parser).exprArgument, bare: true, unconditional: true},
		{Keyword: k{"JOB", "J", "Starts another job."}, argument: (*parser).jobArgument},
		{Keyword: k{"KILL", "K", "Removes variables, with their descendants."}, argument: (*parser).killArgument, bare: true},
		{Keyword: k{"LOCK", "L", "Claims or releases names."}, argument: (*parser).lockArgument, bare: true},
		{Keyword: k{"MERGE", "M", "Copies a node and its descendants."}, argument: (*parser).mergeArgument},
		{Keyword: k{"NEW", "N", "Hides variables until this frame ends."}, argument: (*parser).newArgument, bare: true},
		{Keyword: k{"OPEN", "O", "Takes a device."}, argument: deviceArgument("OPEN")},
		{Keyword: k{"QUIT", "Q", "Ends the innermost FOR on the line, or else this frame."}, argument: (*parser).exprArgument, bare: true, single: true},
		{Keyword: k{"READ", "R", "Reads from the current device."}, argument: (*parser).readArgument},
		{Keyword: k{"SET", "S", "Assigns."}, argument: (*parser).setArgument},
		{Keyword: k{"TCOMMIT", "TC", "Ends a transaction, and keeps its changes."}},
		{Keyword: k{"THEN", "TH", "Puts $TEST back when control leaves the line."}, unconditional: true},
		{Keyword: k{"TRESTART", "TRE", "Undoes a transaction, and runs it again."}},
		{Keyword: k{"TROLLBACK", "TRO", "Undoes a transaction."}, argument: (*parser).exprArgument, bare: true, single: true},
		{Keyword: k{"TSTART", "TS", "Starts a transaction."}, argument: (*parser).transactionArgument, bare: true, single: true},
		{Keyword: k{"USE", "U", "Makes a device the current one."}, argument: deviceArgument("USE")},
		{Keyword: k{"VIEW", "V", "Changes a setting of the system."}, argument: (*parser).listArgument},
		{Keyword: k{"WRITE", "W", "Writes to the current device."}, argument: (*parser).writeArgument},
		{Keyword: k{"XECUTE", "X", "Runs a string as a line of code."}, argument: (*parser).xecuteArgument},

		{Keyword: k{"ZALLOCATE", "ZA", "Claims names, apart from LOCK's and without counting."}, argument: signedLockArgument('+')},
		{Keyword: k{"ZDEALLOCATE", "ZD", "Releases what ZALLOCATE claimed."}, argument: signedLockArgument('-'), bare: true},
		{Keyword: k{"ZGOTO", "ZG", "Unwinds to a $ZLEVEL, and perhaps goes to a line."}, argument: (*parser).zgotoArgument, bare: true},
		{Keyword: k{"ZHALT", "ZHALT", "Ends the job with an exit status."}, argument: (*parser).exprArgument, bare: true, single: true},
		{Keyword: k{"ZKILL", "ZK", "Removes a value, and keeps its descendants."}, argument: (*parser).variableArgument},
		{Keyword: k{"ZLINK", "ZL", "Loads a routine again."}, argument: (*parser).listArgument, bare: true},
		{Keyword: k{"ZMESSAGE", "ZM", "Raises an error by its number."}, argument: (*parser).listArgument},
		{Keyword: k{"ZPRINT", "ZP", "Writes lines of a routine."}, argument: (*parser).zprintArgument, bare: true},
		{Keyword: k{"ZSHOW", "ZSH", "Lists the stack, variables, locks or devices."}, argument: (*parser).zshowArgument, bare: true},
		{Keyword: k{"ZSYSTEM", "ZSY", "Runs a shell command."}, argument: (*parser).exprArgument, bare: true},
		{Keyword: k{"ZWITHDRAW", "ZWI", "Is ZKILL."}, argument: (*parser).variableArgument},
		{Keyword: k{"ZWRITE", "ZWR", "Writes variables with their names."}, argument: (*parser).zwriteArgument, bare: true},

		{Keyword: k{Name: "ZATTACH"}, missing: true},
		{Keyword: k{Name: "ZBREAK", Short: "ZB"}, missing: true},
		{Keyword: k{Name: "ZCOMPILE", Short: "ZCOM"}, missing: true},
		{Keyword: k{Name: "ZCONTINUE", Short: "ZC"}, missing: true},
		{Keyword: k{Name: "ZEDIT", Short: "ZED"}, missing: true},
		{Keyword: k{Name: "ZHELP", Short: "ZH"}, missing: true},
		{Keyword: k{Name: "ZINVCMD"}, missing: true},
		{Keyword: k{"ZWATCH", "ZW", "; for ZWRITE, write at least ZWR"}, missing: true},
		{Keyword: k{Name: "ZRUPDATE", Short: "ZRUP"}, missing: true},
		{Keyword: k{Name: "ZSTEP", Short: "ZST"}, missing: true},
		{Keyword: k{Name: "ZTCOMMIT", Short: "ZTC"}, missing: true},
		{Keyword: k{Name: "ZTRIGGER", Short: "ZTR"}, missing: true},
		{Keyword: k{Name: "ZTSTART", Short: "ZTS"}, missing: true},
	}
	for i := range table {
		commandWords.Add(table[i].Keyword, &table[i])
		if table[i].Name != "THEN" {
			scriptWords.Add(table[i].Keyword, &table[i])
		}
	}
	for _, form := range scriptCommands() {
		scriptWords.Add(form.Keyword, &form)
	}
}
