# Works every control of the instrument. A slow clock keeps the run short.
version: 2
sources: [../../rtl/*.v, "*.v"]
top: instrument
module: hd44780-20x4
param: {CLK_HZ: 192000}
clock: 192kHz
strict: true
stimulus:
  - expect:
      name: boot shows the menu
      text: ["Stopwatch    00.00 s", "> Start     Zero", "  Lamp off  Erase", "Host:"]
      within: 100ms
  - press: {port: btn_next, for: 5ms}
  - expect: {name: next moves the marker, row: 1, text: "  Start   > Zero", within: 10ms}
  - press: {port: btn_next, for: 5ms, bounce: 1ms}
  - expect: {name: a bouncing press counts once, row: 2, text: "> Lamp off  Erase", within: 10ms, for: 10ms}
  - press: {port: "!btn_ok_n", for: 5ms}
  - expect: {name: ok lights the lamp, ports: {lamp: 1}}
  - expect: {name: the lamp's label follows it, row: 2, text: "> Lamp on   Erase", within: 10ms}
  - uart: {port: rx, baud: 9600, text: Hello}
  - expect: {name: UART text is shown, row: 3, text: "Host: Hello", within: 10ms}
  - press: {port: btn_next, for: 5ms}
  - press: {port: "!btn_ok_n", for: 5ms}
  - expect: {name: erase blanks the host's row, row: 3, text: "Host:", within: 10ms}
  - press: {port: btn_next, for: 5ms}
  - expect: {name: the marker wraps round, row: 1, text: "> Start     Zero", within: 10ms}
  - press: {port: "!btn_ok_n", for: 5ms}
  - expect: {name: start runs the counter, row: 0, text: "Stopwatch    00.01 s", within: 30ms}
  - expect: {name: a count takes 10 ms, row: 0, text: "Stopwatch    00.02 s", within: 14ms, for: 6ms}
  - expect: {name: nine carries to ten, row: 0, text: "Stopwatch    00.10 s", within: 90ms}
  - press: {port: "!btn_ok_n", for: 5ms}
  - expect: {name: stop holds the counter, row: 0, text: "Stopwatch    00.1? s", any: "?", for: 110ms}
  - press: {port: btn_next, for: 5ms}
  - press: {port: "!btn_ok_n", for: 5ms}
  - expect: {name: zero clears the counter, row: 0, text: "Stopwatch    00.00 s", within: 10ms}
