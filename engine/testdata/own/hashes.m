hashes ; YottaDB's hashes. The fox's is MurmurHash3's published value.
 do ^cases($text(+0)) quit
run xecute $$next^cases quit
 ;;write $zyhash("The quick brown fox jumps over the lazy dog")
 ;;write $zyhash("")
 ;;write $zyhash("a")=$zyhash("a",0),$zyhash("a")=$zyhash("a",1),$zyhash(1.50)=$zyhash("1.5")
 ;;write $zysuffix("The quick brown fox jumps over the lazy dog")," ",$zysu("")
