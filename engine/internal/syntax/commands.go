package syntax

// CommandForm is a row of the table of commands.
type CommandForm struct {
	Keyword
	Argument      func(*Parser) Argument // nil if it takes none
	Bare          bool                   // it may also go without
	Single        bool                   // it takes one at most
	Unconditional bool                   // it cannot have a postconditional
	Missing       bool                   // GT.M knows it, and this engine does not; Help ends the error
}

var commandWords Words[*CommandForm]

// CommandForms returns the rows of M's table, for a dialect to start its own from.
func CommandForms() (forms []CommandForm) {
	for _, form := range commandWords.All() {
		forms = append(forms, *form)
	}
	return forms
}

// Commands returns the keywords of M's commands that this engine has.
func Commands() (keywords []Keyword) {
	for _, form := range commandWords.All() {
		if !form.Missing {
			keywords = append(keywords, form.Keyword)
		}
	}
	return keywords
}

func init() {
	type k = Keyword
	table := []CommandForm{
		{Keyword: k{"BREAK", "B", "Stops in the debugger."}, Argument: (*Parser).xecuteArgument, Bare: true},
		{Keyword: k{"CLOSE", "C", "Gives up a device."}, Argument: deviceArgument("CLOSE")},
		{Keyword: k{"DO", "D", "Calls a label, or runs the dot block below."}, Argument: (*Parser).doArgument, Bare: true},
		{Keyword: k{"ELSE", "E", "Runs the rest of the line if $TEST is 0."}, Unconditional: true},
		{Keyword: k{"FOR", "F", "Repeats the rest of the line."}, Argument: (*Parser).forArgument, Bare: true, Single: true, Unconditional: true},
		{Keyword: k{"GOTO", "G", "Goes on at another line, in the same frame."}, Argument: (*Parser).gotoArgument},
		{Keyword: k{"HALT", "", "Ends the job."}},
		{Keyword: k{"HANG", "H", "Waits some seconds."}, Argument: (*Parser).exprArgument},
		{Keyword: k{"IF", "I", "Sets $TEST, and runs the rest of the line if it is 1."}, Argument: (*Parser).exprArgument, Bare: true, Unconditional: true},
		{Keyword: k{"JOB", "J", "Starts another job."}, Argument: (*Parser).jobArgument},
		{Keyword: k{"KILL", "K", "Removes variables, with their descendants."}, Argument: (*Parser).killArgument, Bare: true},
		{Keyword: k{"LOCK", "L", "Claims or releases names."}, Argument: (*Parser).lockArgument, Bare: true},
		{Keyword: k{"MERGE", "M", "Copies a node and its descendants."}, Argument: (*Parser).mergeArgument},
		{Keyword: k{"NEW", "N", "Hides variables until this frame ends."}, Argument: (*Parser).newArgument, Bare: true},
		{Keyword: k{"OPEN", "O", "Takes a device."}, Argument: deviceArgument("OPEN")},
		{Keyword: k{"QUIT", "Q", "Ends the innermost FOR on the line, or else this frame."}, Argument: (*Parser).quitArgument, Bare: true, Single: true},
		{Keyword: k{"READ", "R", "Reads from the current device."}, Argument: (*Parser).readArgument},
		{Keyword: k{"SET", "S", "Assigns."}, Argument: (*Parser).setArgument},
		{Keyword: k{"TCOMMIT", "TC", "Ends a transaction, and keeps its changes."}},
		{Keyword: k{"THEN", "TH", "Puts $TEST back when control leaves the line."}, Unconditional: true},
		{Keyword: k{"TRESTART", "TRE", "Undoes a transaction, and runs it again."}},
		{Keyword: k{"TROLLBACK", "TRO", "Undoes a transaction."}, Argument: (*Parser).exprArgument, Bare: true, Single: true},
		{Keyword: k{"TSTART", "TS", "Starts a transaction."}, Argument: (*Parser).transactionArgument, Bare: true, Single: true},
		{Keyword: k{"USE", "U", "Makes a device the current one."}, Argument: deviceArgument("USE")},
		{Keyword: k{"VIEW", "V", "Changes a setting of the system."}, Argument: (*Parser).listArgument},
		{Keyword: k{"WRITE", "W", "Writes to the current device."}, Argument: (*Parser).writeArgument},
		{Keyword: k{"XECUTE", "X", "Runs a string as a line of code."}, Argument: (*Parser).xecuteArgument},

		{Keyword: k{"ZALLOCATE", "ZA", "Claims names, apart from LOCK's and without counting."}, Argument: signedLockArgument('+')},
		{Keyword: k{"ZCONTINUE", "ZC", "Does nothing: there is no direct mode to leave."}},
		{Keyword: k{"ZDEALLOCATE", "ZD", "Releases what ZALLOCATE claimed."}, Argument: signedLockArgument('-'), Bare: true},
		{Keyword: k{"ZGOTO", "ZG", "Unwinds to a $ZLEVEL, and perhaps goes to a line."}, Argument: (*Parser).zgotoArgument, Bare: true},
		{Keyword: k{"ZHALT", "ZHALT", "Ends the job with an exit status."}, Argument: (*Parser).exprArgument, Bare: true, Single: true},
		{Keyword: k{"ZKILL", "ZK", "Removes a value, and keeps its descendants."}, Argument: (*Parser).variableArgument},
		{Keyword: k{"ZLINK", "ZL", "Loads a routine again."}, Argument: (*Parser).listArgument, Bare: true},
		{Keyword: k{"ZMESSAGE", "ZM", "Raises an error by its number."}, Argument: (*Parser).listArgument},
		{Keyword: k{"ZPRINT", "ZP", "Writes lines of a routine."}, Argument: (*Parser).zprintArgument, Bare: true},
		{Keyword: k{"ZSHOW", "ZSH", "Lists the stack, variables, locks or devices."}, Argument: (*Parser).zshowArgument, Bare: true},
		{Keyword: k{"ZSYSTEM", "ZSY", "Runs a shell command."}, Argument: (*Parser).exprArgument, Bare: true},
		{Keyword: k{"ZTCOMMIT", "ZTC", "Closes one fence of ZTSTART, or some, or with 0 all."}, Argument: (*Parser).exprArgument, Bare: true, Single: true},
		{Keyword: k{"ZTSTART", "ZTS", "Opens a fence around updates, which only a journal would show."}},
		{Keyword: k{"ZWITHDRAW", "ZWI", "Is ZKILL."}, Argument: (*Parser).variableArgument},
		{Keyword: k{"ZWRITE", "ZWR", "Writes variables with their names."}, Argument: (*Parser).zwriteArgument, Bare: true},

		{Keyword: k{Name: "ZATTACH"}, Missing: true},
		{Keyword: k{"ZBREAK", "ZB", "; run the program with mrewind debug, and set the breakpoint there with break"}, Missing: true},
		{Keyword: k{Name: "ZCOMPILE", Short: "ZCOM"}, Missing: true},
		{Keyword: k{Name: "ZEDIT", Short: "ZED"}, Missing: true},
		{Keyword: k{Name: "ZHELP", Short: "ZH"}, Missing: true},
		{Keyword: k{Name: "ZINVCMD"}, Missing: true},
		{Keyword: k{"ZWATCH", "ZW", "; for ZWRITE, write at least ZWR"}, Missing: true},
		{Keyword: k{Name: "ZRUPDATE", Short: "ZRUP"}, Missing: true},
		{Keyword: k{"ZSTEP", "ZST", "; run the program with mrewind debug, which steps both ways"}, Missing: true},
		{Keyword: k{Name: "ZTRIGGER", Short: "ZTR"}, Missing: true},
	}
	for i := range table {
		commandWords.Add(table[i].Keyword, &table[i])
	}
}
