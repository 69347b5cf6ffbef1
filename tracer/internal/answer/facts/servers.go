package facts

// Request is the start of what a peer sent. Its Moment is the READ that took it.
type Request struct {
	Moment
	Peer, Start string
}

// Failed is an error. Its Moment is the command that failed.
type Failed struct {
	Moment
	Name, Message string
	Serving       string // the job's connection, if it has one
	Trapped       bool   // a handler or a CATCH ran
	PassedOn      bool   // it is a SET of $ECODE, while that held an error
}
