/// A status is 1, or "0 " and a list of errors, each a list of a code and its arguments.
Class %SYSTEM.Status [ Abstract ]
{

ClassMethod OK()
{
	return 1
}

ClassMethod IsOK(status)
{
	return ''status
}

ClassMethod IsError(status)
{
	return 'status
}

ClassMethod Error(code, arguments...)
{
	set error = $listbuild(code)
	for i = 1:1:$get(arguments) { set error = error_$listbuild($get(arguments(i))) }
	return "0 "_$listbuild(error)
}

ClassMethod AppendStatus(first, second)
{
	return $select(+first: second, +second: first, 1: first_$extract(second, 3, *))
}

ClassMethod GetErrorCodes(status)
{
	set errors = ..errors(status), codes = ""
	for i = 1:1:$listlength(errors) { set $piece(codes, ",", i) = $list($list(errors, i)) }
	return codes
}

ClassMethod Equals(status, code)
{
	return (","_..GetErrorCodes(status)_",") [ (","_code_",")
}

ClassMethod GetOneErrorText(status, index = 1)
{
	set error = $listget(..errors(status), index)
	return:error="" ""
	return "ERROR #"_$list(error)_": "_$listtostring($list(error_$listbuild(), 2, *-1), ", ", 1)
}

ClassMethod GetErrorText(status)
{
	set text = ""
	for i = 1:1:$listlength(..errors(status)) { set $piece(text, $char(13, 10), i) = ..GetOneErrorText(status, i) }
	return text
}

ClassMethod DisplayError(status)
{
	for i = 1:1:$listlength(..errors(status)) { write !, ..GetOneErrorText(status, i) }
	return 1
}

ClassMethod errors(status) [ Private ]
{
	return $select(+status: "", 1: $extract(status, 3, *))
}

}
