package fault

import "testing"

func TestBracketed(t *testing.T) {
	for k, want := range map[*Kind]string{
		DivZero: "<DIVIDE>", UndefinedGlobal: "<UNDEFINED>", QuitValueRequired: "<COMMAND>",
		InvalidOref: "<INVALID OREF>", Errno(2): "<NOTOPEN>", Deadlock: "<DEADLOCK>",
	} {
		if got := k.Bracketed(); got != want {
			t.Errorf("%s is %s, want %s", k.Mnemonic, got, want)
		}
	}
	for _, k := range byNumber {
		if irisNames[k] == "" {
			t.Errorf("%s has no name in IRIS; add it to irisNames", k.Mnemonic)
		}
	}
}
