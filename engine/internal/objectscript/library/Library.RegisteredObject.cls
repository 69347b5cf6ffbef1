/// A class whose objects live in memory.
Class %Library.RegisteredObject [ Abstract ]
{

ClassMethod %New(arguments...)
{
	set object = $zobjnew($this), pending = $zobjpending($this)
	while pending '= "" {
		set name = $piece(pending, ","), pending = $piece(pending, ",", 2, *)
		set value = $zobjset(object, name, $method(object, name_"="))
	}
	set status = object.%OnNew(arguments...)
	if 'status { set %objlasterror = status  return "" }
	return object
}

Method %OnNew(ignored) [ Private ]
{
	return 1
}

}
