# Plays a PCF8574: turns the events of an I2C bus into those of its port, as pins 0 to 7.
# Variables: sda, scl, address.
BEGIN { data = clock = 1 }
$3 !~ /^[01z]$/ { next }
{ level = $3 != "0" }

$2 == sda {
  if (clock && data && !level) bits = bytes = byte = 0
  data = level
}
$2 == scl {
  if (level && !clock) shift_in()
  clock = level
}

function shift_in(   bit) {
  if (++bits <= 8) {
    byte = 2 * byte + data
    return
  }
  if (bytes++ == 0) written = byte == 2 * address
  else if (written) for (bit = 0; bit < 8; bit++) print $1, bit, int(byte / 2 ^ bit) % 2
  bits = byte = 0
}
