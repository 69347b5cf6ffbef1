class Old extends (A, B) [ Not ProcedureBlock, Inheritance = right, Language = objectscript ] {
  method Shared() { quit }
  method Own() [ ProcedureBlock, Abstract ] {
  }
}
