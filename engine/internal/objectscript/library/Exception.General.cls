/// An exception that a program makes for itself.
Class %Exception.General Extends %Exception.AbstractException
{

}
