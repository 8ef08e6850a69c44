# Turns one scenario of the kernel's trace into lines of "MICROSECONDS PIN WHAT", where WHAT is 0 or
# 1 for a driven level, z for an input, read, up or down. Variables: scenario, base.
$4 == "tracing_mark_write:" { inside = $6 == scenario; start = $3; next }
!inside { next }
{ time = sprintf("%.0f", ($3 - start) * 1e6); pin = $5 - base }

# A level is written before its line becomes an output, but for an open drain, which is then low.
$4 == "gpio_value:" && $6 == "set" { level[pin] = $7; if (driven[pin]) print time, pin, $7 }
$4 == "gpio_value:" && $6 == "get" { print time, pin, "read" }
$4 == "gpio_direction:" { driven[pin] = $6 == "out"; print time, pin, driven[pin] ? level[pin] + 0 : "z" }

# 5 and 3 are the kernel's PIN_CONFIG_BIAS_PULL_UP and PIN_CONFIG_BIAS_PULL_DOWN.
$4 == "gpio_pull:" && $NF ~ /^config=[35]$/ {
  print time, substr($(NF - 1), length("pin=") + 1), $NF == "config=5" ? "up" : "down"
}
