# Turns events into a VCD file. Variable: pins, such as rs=25,e=24.
BEGIN {
  print "$timescale 1 us $end"
  for (count = split(pins, words, /[=,]/); count > 0; count -= 2) {
    wired[words[count]]
    print "$var wire 1 p" words[count], words[count - 1], "$end"
  }
  print "$enddefinitions $end\n#0"
  for (pin in wired) print "zp" pin
}
$2 in wired && $3 ~ /^[01z]$/ {
  if ($1 != time) print "#" (time = $1)
  print $3 "p" $2
}
END { print "#" time + 1000 }
