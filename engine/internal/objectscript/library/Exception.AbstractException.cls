/// What CATCH is given, and THROW takes.
Class %Exception.AbstractException Extends %RegisteredObject [ Abstract ]
{

Property Name;

Property Code;

Property Location;

Property Data;

Property InnerException;

Method %OnNew(name = "", code = "", location = "", data = "", inner = "") [ Private ]
{
	set ..Name = name, ..Code = code, ..Location = location, ..Data = data, ..InnerException = inner
	return 1
}

Method DisplayString()
{
	set text = ..Name
	for part = ..Code, ..Location, ..Data {
		set:part'="" text = text_" "_part
	}
	return text
}

Method AsSystemError()
{
	return ..Name_..Location_$select(..Data="": "", 1: " *"_..Data)
}

Method AsStatus()
{
	return $system.Status.Error(5002, ..DisplayString())
}

}
