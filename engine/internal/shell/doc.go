// Package shell hands a line to the system's own shell.
package shell
