package fault

import "testing"

func TestStatusHasNoAdviceAndNoStrayComma(t *testing.T) {
	about := func(f *Fault, subject string) *Fault { f.Subject = subject; return f }
	for f, want := range map[*Fault]string{
		DivZero.New("division by zero; test it, first"):           "%GTM-E-DIVZERO, Division by zero",
		about(UndefinedLocal.New("no value"), "a(1,2)"):           "%GTM-E-UNDEF, Undefined local: a(1,2)",
		UndefinedLocal.New("no value"):                            "%GTM-E-UNDEF, Undefined local",
		NotSupported.New("this, here, is not supported; do that"): "%GTM-E-UNIMPLOP, this here is not supported",
		Errno(2).New("cannot open a,b"):                           "%SYSTEM-E-ENO2, No such file or directory",
		{Kind: DivZero, Relayed: "as given, whole"}:               "%GTM-E-DIVZERO, as given, whole",
	} {
		if got := f.Status(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDescribe(t *testing.T) {
	for number, want := range map[int]string{
		150373978: "%GTM-E-ZLINKFILE, The routine cannot be loaded",
		150373851: "%GTM-I-UNDEF, Undefined local",
		150373858: "%GTM-E-UNIMPLOP, This is not supported",
		13:        "%SYSTEM-E-ENO13, Permission denied",
		0:         "%SYSTEM-E-UNKNOWN, Error 0",
	} {
		if got := Describe(number); got != want {
			t.Errorf("%d: got %q, want %q", number, got, want)
		}
	}
}
