Import (Shop, Tax)
Include Shop.Macros
IncludeGenerator Unused

/// An order {
Class Shop.Order Extends (%Persistent, Base) [ Abstract, Owner = {%Admin} ]
{

Parameter RATE As %Numeric [ Final ] = -.5;
Parameter TEXT = "a;""b";
Parameter SUM = {1+$l("}")};
Parameter NOW As COSEXPRESSION = "$p($h,"","")";
Parameter EMPTY;
/* Property Gone; */
Property Lines As list Of Shop.Line(XMLNAME = "a)") [ Private, ReadOnly ];
Property "Due Date" As %Date [ InitialExpression = {+$h}, SqlComputeCode = { set {*}={A} },
  Calculated ];
Property Tree [ MultiDimensional, Not Private, InitialExpression = none ];
Relationship Notes As Note [ Cardinality = many, Inverse = Order ];
Index ByLine On Lines(KEYS) [ Data = Lines(ELEMENTS) ];
ForeignKey Buyer(Id) References Shop.Buyer();

Method Total(ByRef a As %String(MAXLEN=5) = "x", output, Output c = {$lb(1,2)},
  rest... As %String) As %Numeric [ Private, PublicList = (p, q) ]
{
 if a { // }
}
 quit {"a":"\"}"}
}

ClassMethod Twice(n) [ CodeMode = expression, ProcedureBlock = 0 ] { n*2 }

ClassMethod Half()
{
 #define Open if 1 {
 $$$Open }}
}

ClassMethod Snake() [ Language = python ]
{
    print('}')
}

Query All() As %SQLQuery
{
SELECT '{' FROM Orders
}

XData Settings [ MimeType = application/json ]
{
{
 "a": "{"
}
}

}
